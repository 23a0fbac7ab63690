import type { ListQuery, Spot } from '../../../../shared/model/listing'
import type { Bytes } from '../../../../shared/util/bytes'
import { api } from '../../../data/bridge'
import { afterFileList } from '../../../data/query/order'
import type { Query } from '../../../data/query/query'
import { sharedQuery } from '../../../data/query/shared-query'
import { currentQuery, fileAt, useChanges, type ListedFile } from '../store'

/** A file in a closed folder has no row, so the outermost such folder stands for it. */
function pathOfRow({ tree, collapsed }: ListQuery, path: Bytes): Bytes {
  const closed = tree ? collapsed.filter((folder) => path.startsWith(folder)) : []
  return closed.toSorted()[0] ?? path
}

const rowQuery: Query<[ListQuery, ListedFile], Spot | null> = {
  name: 'rowInView',
  oneAtATime: true,
  after: afterFileList,
  async fetch([query, { section, path }], { previous }) {
    const index = previous?.section === section ? previous.index : 0
    const listing = await api.list(query, { section, index, path: pathOfRow(query, path) })
    return listing.kind === 'listed' ? listing.current : (previous ?? null)
  },
}

const rowInView = sharedQuery(rowQuery, {
  args() {
    const { scrolledTo, isTyping } = useChanges.getState()
    return scrolledTo && !isTyping ? [currentQuery(), scrolledTo] : null
  },
  sources: () => [useChanges],
  onData(spot, _, [query, asked]) {
    const { scrolledTo } = useChanges.getState()
    const isListed = spot?.section === asked.section && spot.row.path === pathOfRow(query, asked.path)
    // Once the file has left its section, the diff is at the one in its place.
    if (!isListed && scrolledTo?.section === asked.section && scrolledTo.path === asked.path)
      useChanges.setState({ scrolledTo: fileAt(spot) })
  },
})

/** The row of the file that the user has scrolled the diff to. Null while the diff is at the selected row. */
export function useRowInView(): Spot | null {
  const hasScrolled = useChanges((state) => state.scrolledTo !== null)
  return rowInView.use(({ data }) => (hasScrolled && data) || null)
}
