import { useEffect, useState } from 'react'
import type { DiffBody } from '../../shared/diff/diff'
import { formatSize } from '../../shared/util/wording'

export function Picture({ caption, type, content }: { caption: string; type: string; content: Uint8Array }) {
  const [url, setUrl] = useState<string>()
  const [facts, setFacts] = useState('')
  useEffect(() => {
    const created = URL.createObjectURL(new Blob([content as BlobPart], { type }))
    setUrl(created)
    return () => URL.revokeObjectURL(created)
  }, [content, type])
  return (
    <figure>
      <figcaption>
        <strong>{caption}</strong>{' '}
        <span className="muted">{[facts, formatSize(content.length)].filter(Boolean).join(' · ')}</span>
      </figcaption>
      <img
        src={url}
        alt={caption}
        onLoad={({ currentTarget }) => setFacts(`${currentTarget.naturalWidth} × ${currentTarget.naturalHeight}`)}
        onError={() => setFacts('not a valid image')}
      />
    </figure>
  )
}

export function ImageDiff({ type, from, to }: Extract<DiffBody, { kind: 'image' }>) {
  return (
    <div className="image-diff">
      {from && <Picture caption={to ? 'Before' : 'Deleted'} type={type} content={from} />}
      {to && <Picture caption={from ? 'After' : 'Added'} type={type} content={to} />}
    </div>
  )
}
