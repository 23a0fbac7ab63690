import { readBisectCandidates, readBisectRefs } from '../../git/history/bisect'

export const BISECT_READS = {
  bisectCandidates: readBisectCandidates,
  bisectRefs: readBisectRefs,
}
