// Jest loads this for an import form that our transformer has not seen.
import { NAME } from '../../../support/constants';
import { TRANSFORM_ADVICE } from '../contract';

throw new Error(`${NAME}/jest: this import of a worker was not transformed. ${TRANSFORM_ADVICE}`);
