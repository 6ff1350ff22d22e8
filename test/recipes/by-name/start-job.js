export async function startJob(name) {
  const { default: Job } = await import(`./jobs/${name}.js?worker`);
  return new Job();
}
