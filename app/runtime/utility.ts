// The entry of each utility process.
import { CachedScripts } from './code-cache'

const [script, cacheFolder] = process.argv.slice(-2)
new CachedScripts(__dirname, cacheFolder!).run(script!)
