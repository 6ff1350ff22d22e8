interface Question {
  data: number;
}

onmessage = ({ data }: Question) => postMessage(data + 1);
