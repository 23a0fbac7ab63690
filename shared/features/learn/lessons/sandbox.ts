import { git, lines, type Lesson, type Preparation } from '../lesson'
import { addRecipe, recipe } from './recipes'

/** A lesson without steps. */
export const SANDBOX: Lesson = {
  id: 'sandbox',
  title: 'Sandbox',
  goal: 'Try anything on a throwaway repository with a remote, and watch both graphs.',
  needsGit: 'a remote on the disk',
  hasRemote: true,
  setup: [
    addRecipe('soup', '1 onion'),
    addRecipe('bread', '500 g flour'),
    git('git push -u origin main'),
    git('git switch -c desserts'),
    addRecipe('flan', '4 eggs'),
    git('git switch main'),
    { write: { ...recipe('soup', '1 onion', '4 carrots'), ...recipe('tea', 'hot water') } },
  ],
  steps: [],
}

export const newsOfTeammate = (now: Date): Preparation => ({
  teammate: `Write the news of ${now.toTimeString().slice(0, 8)}`,
  files: { 'news.md': lines('# News', '', `Written at ${now.toISOString()}.`) },
})
