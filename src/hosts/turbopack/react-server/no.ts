// `#is-react-server` leads here in all other code.
export default false;
