import { installAndBuild, npm } from './prepare.js'

installAndBuild()
npm('run', '--silent', 'lint')
npm('run', '--silent', 'types')
npm('exec', '--', 'vitest', 'run')
npm('exec', '--', 'playwright', 'test', '--config', 'e2e')
