// `#is-react-server` leads here in server components, actions and route handlers.
export default true;
