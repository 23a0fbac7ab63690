export { tryCommands } from '../git/commands'
