import { execFileSync, spawnSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { expect } from 'vitest'
import { test as base } from '../fixtures'
import { removeFolder, temporaryFolder } from '../repo'

const SIZE = 2 ** 21

/** A file system of its own, which can be filled or made read-only. */
class SmallDisk {
  constructor(readonly folder: string) {}

  /** Fills the disk, except for `room` bytes. */
  fill(room = 0) {
    writeFileSync(`${this.folder}/room`, Buffer.alloc(room))
    expect(() => writeFileSync(`${this.folder}/ballast`, Buffer.alloc(SIZE))).toThrow('ENOSPC')
    rmSync(`${this.folder}/room`)
  }

  makeRoom() {
    rmSync(`${this.folder}/ballast`)
  }

  remount(access: 'ro' | 'rw') {
    execFileSync('mount', ['-o', `remount,${access}`, this.folder])
  }
}

export const test = base.extend<{ disk: SmallDisk }>({
  disk: async ({ skip }, use) => {
    const folder = temporaryFolder()
    const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${SIZE}`, 'tmpfs', folder]).status === 0
    try {
      skip(!isMounted, 'It takes root to mount a small disk.')
      await use(new SmallDisk(folder))
    } finally {
      if (isMounted) spawnSync('umount', [folder])
      removeFolder(folder)
    }
  },
})
