// One attempt at a lesson is a folder. It holds the practice repository, the remote, the second clone and the steps'
// checkpoints. They name each other by relative paths, so a copy of the folder works as it is.
import { dirname, join } from 'node:path'

export const REMOTE = 'origin.git'
export const TEAMMATE = '.teammate'
export const STEPS = '.steps'

export const beside = (root: string, name: string): string => join(dirname(root), name)
