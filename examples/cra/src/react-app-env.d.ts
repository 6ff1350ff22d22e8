/// <reference types="react-scripts" />
/// <reference types="worker-webpack-plugin/client" />
