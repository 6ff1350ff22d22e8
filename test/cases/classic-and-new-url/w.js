postMessage(FOR_WORKERS);
