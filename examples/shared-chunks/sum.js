import _ from 'lodash-es';

onmessage = ({ data }) => postMessage(_.sum(data));
