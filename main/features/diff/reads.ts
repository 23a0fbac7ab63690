import { readOrderFile } from '../../git/diff/order-file'

export const DIFF_READS = { orderFile: readOrderFile }
