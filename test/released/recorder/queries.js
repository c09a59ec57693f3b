// These read what is stored. They leave out rendered text, which a later release may improve.

const PATHS = [
  ...['/notes/2021/reading-the-tides', '/pages/about', '/sections/coast', '/people/keeper'],
  // Former slugs, dates, patterns and time zones.
  ...['/posts/tides', '/2020/03/01/tides', '/2021/02/28/reading-the-tides', '/about'],
  ...['/tags/ebb', '/categories/shore', '/authors/writer'],
  // Redirect rules, and addresses from before the import.
  ...['/guide', '/shop', '/archives/2019/the-last-ferry/', '/?p=12'],
  // What is not public.
  ...['/posts/knots', '/posts/trashed', '/posts/withdrawn'],
];

const ROUTES = PATHS.map((path, index) => `route${index}: route(path: "${path}") { ...Route }`);
const ALL_POSTS = 'posts(filter: { status: [DRAFT, SCHEDULED, PUBLISHED, TRASHED] })';
const ALL_AUTHORS = 'authors(filter: { role: [MEMBER, WRITER, EDITOR, ADMIN] })';
const ALL_TAGS = 'tags(filter: { includeEmpty: true })';

/** An admin gets the same answer to this after a restore and after an import. */
export const EVERYTHING = `{
  site {
    title description url language timeZone logo { ...Image } icon { ...Image } signUpOpen moderation
    postPath pagePath tagPath categoryPath authorPath previewPath
    menus { name items(includeHidden: true) { ...Item children { ...Item children { ...Item } } } }
  }
  ${ALL_POSTS} { totalCount nodes { ...Post workingCopy { ...Post } } }
  pages: posts(filter: { kind: PAGE }) { nodes { ...Post } }
  hidden: comments(filter: { status: [PENDING, SPAM] }) { totalCount nodes { ...Comment } }
  ${ALL_AUTHORS} { nodes { slug name email role bio website avatar { ...Image } createdAt postCount url } }
  ${ALL_TAGS} { nodes { name slug taxonomy url description image { ...Image } parent { slug } postCount } }
  media { nodes {
    url fileName mediaType size alt caption createdAt uploader { slug } image { width height srcSet }
    usedIn { nodes { slug } }
  } }
  redirects { nodes { from to permanent } }
  archive { year month postCount }
  blockList
  ${ROUTES.join('\n  ')}
}
fragment Post on Post {
  kind slug url title content format status publishedAt hasBeenPublic createdAt updatedAt trashedAt
  version customExcerpt coverImage { ...Image } featured language customLanguage commentsOpen
  commentCount authors { slug } tags { slug } customFields { name value }
  customSeo { title description canonicalUrl image { ...Image } noIndex }
  revisions { nodes { version title content format createdAt editor { slug } } }
  thread(first: 100) { nodes { ...Comment } }
}
fragment Comment on Comment {
  depth status moderationReason content format createdAt updatedAt author { name email website }
}
fragment Image on Image { url alt caption }
fragment Item on MenuItem { label url }
fragment Route on Route {
  ... on Post { slug } ... on Tag { slug } ... on Author { slug } ... on Redirect { url permanent }
}`;

/** An export does not keep these: ids, secrets, and an account's notices. */
export const ONLY_IN_BACKUP = `{
  viewer { apiTokens { id name readOnly createdAt } notifyOfReplies notifyOfComments }
  site { id menus { id } }
  ${ALL_POSTS} { nodes { id workingCopy { id } } }
  comments(orderBy: OLDEST, first: 3) { nodes { id url } }
  ${ALL_AUTHORS} { nodes { id hasPassword } }
  ${ALL_TAGS} { nodes { id } }
  media { nodes { id image { placeholder } } }
  redirects { nodes { id } }
}`;

/** Each of these finds a post. */
export const SEARCHES = ['tide', 'readi', 'Haus', '灯台', '"rule of twelfths"', 'ferry -fog'];
