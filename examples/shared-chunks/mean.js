import _ from 'lodash-es';

onmessage = ({ data }) => postMessage(_.mean(data));
