import { CircleAlert, LoaderCircle } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Problem } from '../../shared/util/problem'
import { visible } from '../../shared/util/bytes'
import { EmptyState } from './EmptyState'

export function ProblemState({ problem }: { problem: Problem }) {
  return (
    <EmptyState icon={CircleAlert} title={visible(problem.message, '\n')}>
      {problem.nextStep}
    </EmptyState>
  )
}

export const Spinner = () => <LoaderCircle className="spin" />

export function Loading({ children }: { children: ReactNode }) {
  return (
    <div className="empty-state opening">
      <Spinner />
      {children}
    </div>
  )
}
