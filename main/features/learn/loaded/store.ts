import { join } from 'node:path'
import * as z from 'zod'
import type { Lesson } from '../../../../shared/features/learn/lesson'
import { SettingsFile } from '../../../fs/stores/versioned-file'
import { readLessonFile } from './read'
import { lessonFileSchema, toLesson, type LessonFile } from './schema'

const FORMAT = { version: 1, schema: z.object({ lessons: z.array(lessonFileSchema) }), defaults: { lessons: [] } }

/** The lessons that the user has loaded from files. They are copied, so the files can go. */
export class LoadedLessons {
  private readonly file: SettingsFile<{ lessons: LessonFile[] }>

  constructor(userFolder: string, onDamage?: (keptAt: string) => void) {
    this.file = new SettingsFile(join(userFolder, 'loaded-lessons.json'), FORMAT, onDamage)
  }

  async list(): Promise<Lesson[]> {
    return (await this.file.read()).lessons.map(toLesson)
  }

  /** Takes the place of a lesson with the same id. `isChanged` is false if that one was the same. */
  async add(path: string): Promise<{ lesson: Lesson; isChanged: boolean }> {
    const read = await readLessonFile(path)
    const isChanged = !(await this.file.read()).lessons.some((each) => JSON.stringify(each) === JSON.stringify(read))
    if (isChanged)
      await this.file.update(({ lessons }) => ({ lessons: [...lessons.filter(({ id }) => id !== read.id), read] }))
    return { lesson: toLesson(read), isChanged }
  }

  async remove(id: string): Promise<void> {
    await this.file.update(({ lessons }) => ({ lessons: lessons.filter((each) => toLesson(each).id !== id) }))
  }
}
