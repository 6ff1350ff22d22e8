export default class Store {
  read() {
    return 'stored';
  }
}
