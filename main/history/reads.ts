export const HISTORY_READS = {}
