import type { Bytes } from '../../../../shared/util/bytes'
import { PathLabel } from '../../../ui/PathLabel'
import { PageHeader } from '../parts'
import { FileButtons } from './FileButtons'
import { FileView } from './FileView'

/** A file of the working tree. */
export function DiskPage({ path }: { path: Bytes }) {
  const version = { path, commit: null }
  return (
    <>
      <div className="page-top">
        <PageHeader title="File">
          <PathLabel path={path} />
          <span className="badge">on disk</span>
        </PageHeader>
      </div>
      <div className="pane page-body">
        <FileView isHome label="File" version={version} tools={<FileButtons version={version} />} />
      </div>
    </>
  )
}
