import type { MenuChoice } from '../ui/Menu'

/** What involves a remote, for the menu of a branch, tag or remote-tracking branch, given its full name. */
export const remoteChoicesForRef = (ref: string): MenuChoice[] => (void ref, [])

/** For the menu of one remote, or with null, of the list of remotes. */
export const choicesForRemote = (name: string | null): MenuChoice[] => (void name, [])
