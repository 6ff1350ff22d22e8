/** How a worker's code gets to where it is started. */
export type Delivery = { kind: 'self' } | FileDelivery | InlineDelivery;

export type FileDelivery = ({ kind: 'shared' } | { kind: 'file'; file: string }) & {
  /**
   * In a library: text that is later replaced by the path from the calling file to the worker's.
   */
  pathMarker?: string;
  /** Makes the launcher change with the worker, for hot updates, which see only modules. */
  stamp?: string;
};

export interface InlineDelivery {
  kind: 'inline';
  code: string;
  licenses: string;
  usesPublicPath: boolean;
  fallbackFile?: string;
}
