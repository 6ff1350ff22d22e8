import _ from 'lodash-es';

onmessage = ({ data }) => postMessage(_.max(data));
