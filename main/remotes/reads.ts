export const REMOTE_READS = {}
