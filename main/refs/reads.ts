export const REF_READS = {}
