import { ListFilter, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useData } from '../api/queries.ts';
import { hasRole, useSignedIn } from '../api/viewer.ts';
import { graphql } from '../generated/gql.ts';
import { titleOf } from '../posts/post-labels.ts';
import { countOf } from '../ui/count-of.ts';
import { Dialog } from '../ui/dialog.tsx';
import { IconButton } from '../ui/icon-button.tsx';
import { SearchBox } from '../ui/search-box.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { useParam } from '../ui/use-param.ts';

const POST_TITLE = graphql(`
  query CommentPostTitle($id: ID!) {
    post(id: $id) {
      title
    }
  }
`);

const POST_CHOICES = graphql(`
  query CommentPostChoices($text: String, $authorSlugs: [String!]) {
    posts(filter: { titleContains: $text, authorSlugs: $authorSlugs }, first: 8) {
      nodes {
        ...CommentPostChoice
      }
    }
    pages: posts(
      filter: { titleContains: $text, authorSlugs: $authorSlugs, kind: PAGE }
      first: 3
    ) {
      nodes {
        ...CommentPostChoice
      }
    }
  }
  fragment CommentPostChoice on Post {
    id
    title
    commentCount
  }
`);

/** Shows and sets the one post whose comments are listed. */
export function PostFilter(): ReactNode {
  const [id, setId] = useParam('post');
  const [isChoosing, setIsChoosing] = useState(false);
  const { data, isPlaceholderData } = useData(POST_TITLE, { id }, { enabled: id !== '' });
  const title = data?.post && !isPlaceholderData ? titleOf(data.post) : 'One post';
  return (
    <div className="comment-post-filter">
      <button
        type="button"
        className="button"
        aria-haspopup="dialog"
        onClick={() => setIsChoosing(true)}
      >
        <ListFilter aria-hidden /> <bdi className="truncate">{id ? title : 'All posts'}</bdi>
      </button>
      {id && (
        <IconButton icon={X} label="Show the comments on all posts" onClick={() => setId('')} />
      )}
      {isChoosing && (
        <Dialog title="Comments on one post" onClose={() => setIsChoosing(false)}>
          <Choices
            onChoose={(chosen) => {
              setId(chosen);
              setIsChoosing(false);
            }}
          />
        </Dialog>
      )}
    </div>
  );
}

function Choices({ onChoose }: { onChoose: (id: string) => void }) {
  const { viewer } = useSignedIn();
  const [text, setText] = useState('');
  const authorSlugs = hasRole(viewer, 'EDITOR') ? null : [viewer.slug];
  const query = useData(POST_CHOICES, { text: text.trim() || null, authorSlugs });
  return (
    <>
      <div className="filters">
        <SearchBox label="Search titles" value={text} onChange={setText} />
      </div>
      <Loaded query={query}>
        {({ posts, pages }) => {
          const choices = [...posts.nodes, ...pages.nodes];
          if (choices.length === 0) return <Empty title="No published post matches" />;
          return (
            <ul className="comment-post-choices">
              {choices.map((post) => (
                <li key={post.id}>
                  <button type="button" onClick={() => onChoose(post.id)}>
                    <bdi className="truncate">{titleOf(post)}</bdi>
                    <span className="count at-end">{countOf(post.commentCount, 'comment')}</span>
                  </button>
                </li>
              ))}
            </ul>
          );
        }}
      </Loaded>
    </>
  );
}
