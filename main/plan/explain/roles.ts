// Roles of operands that several verbs share, for the help on a command's words.
import type { Role } from '../../../shared/features/explain/words/grammar'

export const role = (title: string, text: string): Role => ({ title, text })

export const REMOTE = role('Remote', 'The other repository: the short name that it has here, or its address.')
export const ADDRESS = role('Address', 'Where the other repository is: a URL, host:path for SSH, or a folder.')
export const NEW_BRANCH = role('Branch', 'The name of the new branch.')
export const PATCH_FILE = role('File', 'A file that holds patches.')
