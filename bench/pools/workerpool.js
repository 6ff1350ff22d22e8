import { worker } from 'workerpool';
import job from './job.mjs';

worker({ job });
