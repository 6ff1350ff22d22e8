// Jest loads this for an import form that our transformer has not seen.
import { PREFIX, TRANSFORM_ADVICE } from '../messages';

throw new Error(`${PREFIX} this import of a worker was not transformed. ${TRANSFORM_ADVICE}`);
