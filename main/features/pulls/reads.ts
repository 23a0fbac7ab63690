import { readChangedList } from './store'

export const PULL_READS = {
  changedPullList: readChangedList,
}
