export function print() {
  for (let n = 0; n < 50; n++) {
    console.log(`line ${n}`);
    console.error(`line ${n}`);
  }
}

export function printAndSpin(onPrinted) {
  print();
  onPrinted();
  for (;;);
}

export function printAndCrash() {
  print();
  process.exit(1);
}
