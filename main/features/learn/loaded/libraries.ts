// The build makes a file of its own from this one, so that only loading a lesson pays for reading it.
export { LineCounter, isNode, parseDocument } from 'yaml'
