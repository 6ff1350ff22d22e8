export const factor = await new Promise((resolve) => setTimeout(resolve, 5, 7));
