// The app and the command line hand in the built-in backend when they start. This does the same for every test.
import { hostEmbeddedHere } from '../embedded/host-here'

hostEmbeddedHere()
