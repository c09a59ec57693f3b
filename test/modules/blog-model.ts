export const PUBLIC_VIEW = `{
  posts(first: 100) { totalCount nodes { ...Post older { id } } }
  pages: posts(first: 100, filter: { kind: PAGE }) { totalCount nodes { ...Post } }
  comments(first: 100) { totalCount nodes { id } }
  tags { totalCount nodes { name postCount posts(first: 100) { nodes { id } } } }
  authors(first: 100) { totalCount nodes { id postCount comments { totalCount } } }
}
fragment Post on Post {
  id author { id } tags { name } commentCount
  comments(first: 100) { totalCount nodes { id } }
  thread(first: 200) { totalCount nodes { id depth status content author { name } replies { totalCount } } }
}`;

const VERDICTS = { APPROVE: 'APPROVED', HOLD: 'PENDING', SPAM: 'SPAM' };
const isStaff = (author) => author !== null && author.role !== 'MEMBER';
const runs = (actor, post) => isStaff(actor) && (actor.role !== 'WRITER' || post.author === actor);
const isPublic = (post) => post.date !== null && post.date < '2999';
const idOf = ({ id }) => ({ id });
const list = (rows, show = idOf) => ({
  totalCount: rows.length,
  nodes: rows.slice(0, 100).map(show),
});

/**
 * The blog's rules, in their simplest form, under the default moderation. Each mutation
 * gives a falsy value if it must be refused, or else a function that applies it.
 */
export class BlogModel {
  authors = [];
  posts = [];
  comments = [];

  addAuthor(id, name, role) {
    this.authors.push({ id, name, role });
    return this.authors.at(-1);
  }

  createPost(author, { input: { tags, kind } }) {
    const add = ({ post: { id, publishedAt } }) =>
      this.posts.push({ id, author, tags, kind, date: publishedAt, commentsOpen: true });
    return isStaff(author) && add;
  }

  updatePost = (actor, { id, input }) =>
    this.#onPost(actor, id, (post) => Object.assign(post, input));
  publishPost = (actor, { id, at }) => this.#onPost(actor, id, (post) => (post.date = at));
  unpublishPost = (actor, { id }) => this.#onPost(actor, id, (post) => (post.date = null));

  deletePost(actor, { id }) {
    return this.#onPost(actor, id, (post) => {
      this.posts = this.posts.filter((each) => each !== post);
      this.comments = this.comments.filter((comment) => comment.post !== post);
    });
  }

  addComment(author, { input: { postId, parentId, content } }) {
    const post = this.posts.find(({ id }) => id === postId);
    const parent = this.comments.find(({ id }) => id === parentId) ?? null;
    if (!post || !isPublic(post) || !post.commentsOpen) return false;
    if (parent && parent.status !== 'APPROVED') return false;
    const status = this.#isHeld(author) ? 'PENDING' : 'APPROVED';
    return ({ comment: { id } }) =>
      this.comments.push({ id, post, parent, author, content, status });
  }

  updateComment(actor, { id, input }) {
    const comment = this.#visibleComment(actor, id);
    if (!comment || !this.#isOwn(actor, comment)) return false;
    return () => Object.assign(comment, input, this.#isHeld(actor) && { status: 'PENDING' });
  }

  moderateComment(actor, { id, verdict }) {
    const comment = this.#visibleComment(actor, id);
    return comment && runs(actor, comment.post) && (() => (comment.status = VERDICTS[verdict]));
  }

  deleteComment(actor, { id }) {
    const comment = this.#visibleComment(actor, id);
    const may = comment && (runs(actor, comment.post) || this.#isOwn(actor, comment));
    return may && (() => (comment.status = 'DELETED'));
  }

  updateAuthor(actor, { id, input: { role } }) {
    const author = this.authors.find((each) => each.id === id);
    const may = actor?.role === 'ADMIN' || (actor === author && role === author.role);
    return may && (() => (author.role = role));
  }

  deleteAuthor(actor, { id }) {
    if (actor?.role !== 'ADMIN') return false;
    return () => {
      this.authors = this.authors.filter((author) => author.id !== id);
      for (const post of this.posts) if (post.author.id === id) post.author = this.authors[0];
      for (const comment of this.comments)
        if (comment.author?.id === id) comment.status = 'DELETED';
    };
  }

  publicView() {
    const shown = this.posts
      .filter(isPublic)
      .sort((a, b) => a.date.localeCompare(b.date))
      .reverse();
    const [posts, pages] = ['POST', 'PAGE'].map((kind) =>
      shown.filter((post) => post.kind === kind),
    );
    const approved = this.comments.filter(
      ({ status, post }) => status === 'APPROVED' && isPublic(post),
    );
    const staff = this.authors.filter(isStaff).sort((a, b) => (a.name < b.name ? -1 : 1));
    return {
      posts: list(posts, (post, i) => ({
        ...this.#show(post),
        older: posts[i + 1] ? idOf(posts[i + 1]) : null,
      })),
      pages: list(pages, (page) => this.#show(page)),
      comments: list(approved.toReversed()),
      tags: list([...new Set(posts.flatMap((post) => post.tags))].sort(), (name) => {
        const tagged = posts.filter((post) => post.tags.includes(name));
        return { name, postCount: tagged.length, posts: { nodes: tagged.map(idOf) } };
      }),
      authors: list(staff, (author) => ({
        id: author.id,
        postCount: posts.filter((post) => post.author === author).length,
        comments: { totalCount: approved.filter((comment) => comment.author === author).length },
      })),
    };
  }

  #show(post) {
    const under = (parent) =>
      this.comments.filter(
        (c) =>
          c.post === post &&
          c.parent === parent &&
          (c.status === 'APPROVED' || under(c).length > 0),
      );
    const thread = (parent, depth) =>
      under(parent).flatMap((c) => [
        {
          id: c.id,
          depth,
          replies: { totalCount: under(c).length },
          ...(c.status === 'APPROVED'
            ? { status: c.status, content: c.content, author: { name: c.author?.name ?? 'Guest' } }
            : { status: 'DELETED', content: '', author: null }),
        },
        ...thread(c, depth + 1),
      ]);
    const rows = thread(null, 0);
    return {
      id: post.id,
      author: idOf(post.author),
      tags: post.tags.map((name) => ({ name })),
      commentCount: rows.filter((row) => row.status === 'APPROVED').length,
      comments: list(under(null)),
      thread: { totalCount: rows.length, nodes: rows },
    };
  }

  #onPost(actor, id, change) {
    const post = this.posts.find((each) => each.id === id);
    return post && runs(actor, post) && (() => change(post));
  }

  #visibleComment(actor, id) {
    const comment = this.comments.find((each) => each.id === id && each.status !== 'DELETED');
    return comment && (isPublic(comment.post) || runs(actor, comment.post)) && comment;
  }

  #isOwn(actor, comment) {
    return actor !== null && comment.author === actor && comment.status !== 'SPAM';
  }

  #isHeld(author) {
    if (author === null) return true;
    const isKnown = this.comments.some((c) => c.author === author && c.status === 'APPROVED');
    return !isStaff(author) && !isKnown;
  }
}
