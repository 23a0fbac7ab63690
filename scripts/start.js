import { installAndBuild } from './prepare.js'

installAndBuild()
// npm moves to the project, but a relative path means the folder that the user is in.
process.chdir(process.env.INIT_CWD ?? '.')
await import('../app/bin/pathlight.js')
