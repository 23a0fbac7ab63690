export const CONFLICT_READS = {}
