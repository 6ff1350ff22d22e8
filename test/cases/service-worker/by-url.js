import url from 'worker?scope=service-worker!./sw';
import './ping';

navigator.serviceWorker.register(url);
