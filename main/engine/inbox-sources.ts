import { pullSource } from '../features/pulls/source'
import { branchSource, mailSource, type InboxSource } from '../features/review/sources'

/** The one list of where the review inbox gets its topics, in the order in which they are listed. */
export const INBOX_SOURCES: InboxSource[] = [mailSource, branchSource, pullSource]
