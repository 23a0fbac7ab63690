// These run under Wine, in host.ts, and return what they saw to platform.wine.ts.
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { LESSONS } from '../../../shared/features/learn/lessons'
import { errorCode } from '../../fs/errno'
import { stopProcessTree } from '../../fs/process-tree'
import { isAlive } from '../../fs/processes'
import { writeAtomically } from '../../fs/atomic-write'
import { Course } from '../../features/learn/course'
import { Repository } from '../../session/repository'
import { UserData } from '../../session/user-data'

/** libuv's flag for opening a file and sharing it with nobody. */
const UV_FS_O_EXLOCK = 0x10000000

const onDamage = (keptAt: string) => {
  throw new Error(`${keptAt} is damaged.`)
}

export const probes = {
  /** Runs Node with pipes of Windows for its standard streams. */
  pipe(args: string[], cwd: string, input: string) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, input, encoding: 'utf8' })
    return { status, stdout, stderr }
  },

  /** Holds the file open, as a virus scanner does, and lets go while Pathlight is replacing it. */
  async replaceHeld(path: string, content: string) {
    const held = fs.openSync(path, fs.constants.O_RDONLY | UV_FS_O_EXLOCK)
    fs.writeFileSync(`${path}.other`, '')
    const plainRename = await fs.promises.rename(`${path}.other`, path).then(() => 'done', errorCode)
    await Promise.all([writeAtomically(path, content, { skipsSync: true }), sleep(400).then(() => fs.closeSync(held))])
    return plainRename
  },

  /** Returns the id of the program. */
  async startAndStop() {
    const child = spawn(process.execPath, ['-e', 'console.log(); setTimeout(() => {}, 60000)'])
    await once(child.stdout, 'data')
    stopProcessTree(child.pid, false)
    return child.pid
  },

  isAlive,

  async storeSettings(folder: string, changes: object) {
    await new UserData(folder, onDamage).settings.update(() => changes)
    return new UserData(folder, onDamage).settings.read()
  },

  /** Starts a lesson twice, and deletes the first attempt. Returns how the second stands. */
  async restartLesson(folder: string) {
    const course = new Course(folder, onDamage)
    await course.prepare(LESSONS[0].id, 'last')
    const { root, replaced } = await course.prepare(LESSONS[0].id, 'beginning')
    await course.discard(replaced)
    return course.judge(await Repository.openHere(root))
  },
}
