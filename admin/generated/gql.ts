/* eslint-disable */
import * as types from './graphql';



/**
 * Map of all GraphQL operations in the project.
 *
 * This map has several performance disadvantages:
 * 1. It is not tree-shakeable, so it will include all operations in the project.
 * 2. It is not minifiable, so the string of a GraphQL query will be multiple times inside the bundle.
 * 3. It does not support dead code elimination, so it will add unused operations.
 *
 * Therefore it is highly recommended to use the babel or swc plugin for production.
 * Learn more about it here: https://the-guild.dev/graphql/codegen/plugins/presets/preset-client#reducing-bundle-size
 */
type Documents = {
    "\n  query Account {\n    viewer {\n      id\n      name\n      slug\n      email\n      bio\n      website\n      avatar {\n        ...Picture\n      }\n      hasPassword\n      notifyOfReplies\n      notifyOfComments\n      apiTokens {\n        ...AccountToken\n      }\n    }\n  }\n  fragment AccountToken on ApiToken {\n    id\n    name\n    readOnly\n    createdAt\n  }\n": typeof types.AccountDocument,
    "\n  mutation UpdateAuthor($id: ID!, $input: UpdateAuthorInput!) {\n    result: updateAuthor(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.UpdateAuthorDocument,
    "\n  mutation AccountCreateToken($input: CreateApiTokenInput!) {\n    result: createApiToken(input: $input) {\n      token\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.AccountCreateTokenDocument,
    "\n  mutation AccountChangePassword($input: ChangePasswordInput!) {\n    result: changePassword(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.AccountChangePasswordDocument,
    "\n  mutation AccountRevokeToken($id: ID!) {\n    result: revokeApiToken(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.AccountRevokeTokenDocument,
    "\n  fragment UserError on UserError {\n    code\n    field\n    message\n  }\n": typeof types.UserErrorFragmentDoc,
    "\n  fragment Paging on PageInfo {\n    hasNextPage\n    endCursor\n  }\n": typeof types.PagingFragmentDoc,
    "\n  fragment Picture on Image {\n    url\n    alt\n    thumbnailUrl: url(width: 640)\n  }\n": typeof types.PictureFragmentDoc,
    "\n  fragment PostLink on Post {\n    id\n    kind\n    title\n    status\n    viewerCanEdit\n  }\n": typeof types.PostLinkFragmentDoc,
    "\n  query Viewer {\n    viewer {\n      id\n      name\n      slug\n      email\n      role\n      avatar {\n        url(width: 96)\n      }\n    }\n    site {\n      title\n      url\n      timeZone\n      previewPath\n      sendsMail\n      inlineMath\n    }\n  }\n": typeof types.ViewerDocument,
    "\n  query CommentQueue($filter: CommentFilter!, $after: String) {\n    list: comments(filter: $filter, first: 50, after: $after) {\n      nodes {\n        ...CommentRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment CommentRow on Comment {\n    ...CommentQuote\n    id\n    status\n    moderationReason\n    url\n    createdAt\n    author {\n      __typename\n      email\n      website\n      avatar {\n        url(width: 96)\n      }\n    }\n    parent {\n      ...CommentQuote\n    }\n    post {\n      id\n      title\n      status\n      commentsOpen\n    }\n  }\n  fragment CommentQuote on Comment {\n    content\n    format\n    author {\n      name\n    }\n  }\n": typeof types.CommentQueueDocument,
    "\n  mutation CommentsModerate($ids: [ID!]!, $verdict: ModerationVerdict!) {\n    result: moderateComments(ids: $ids, verdict: $verdict) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.CommentsModerateDocument,
    "\n  mutation CommentsDelete($ids: [ID!]!) {\n    result: deleteComments(ids: $ids) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.CommentsDeleteDocument,
    "\n  mutation CommentEraseGuest($email: String!) {\n    result: eraseGuest(email: $email) {\n      deletedCount\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.CommentEraseGuestDocument,
    "\n  query CommentPostTitle($id: ID!) {\n    post(id: $id) {\n      title\n    }\n  }\n": typeof types.CommentPostTitleDocument,
    "\n  query CommentPostChoices($text: String, $authorSlugs: [String!]) {\n    posts(filter: { titleContains: $text, authorSlugs: $authorSlugs }, first: 8) {\n      nodes {\n        ...CommentPostChoice\n      }\n    }\n    pages: posts(\n      filter: { titleContains: $text, authorSlugs: $authorSlugs, kind: PAGE }\n      first: 3\n    ) {\n      nodes {\n        ...CommentPostChoice\n      }\n    }\n  }\n  fragment CommentPostChoice on Post {\n    id\n    title\n    commentCount\n  }\n": typeof types.CommentPostChoicesDocument,
    "\n  mutation CommentReply($input: AddCommentInput!) {\n    result: addComment(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.CommentReplyDocument,
    "\n  query HeldCount {\n    comments(filter: { status: [PENDING], moderatableOnly: true }, first: 1) {\n      totalCount\n    }\n  }\n": typeof types.HeldCountDocument,
    "\n  query Preview($id: ID!) {\n    post(id: $id) {\n      title\n      language\n      html(highlight: true)\n      coverImage {\n        url(width: 1280)\n      }\n    }\n  }\n": typeof types.PreviewDocument,
    "\n  mutation CreatePreviewToken($postId: ID!) {\n    result: createPreviewToken(postId: $postId) {\n      url\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.CreatePreviewTokenDocument,
    "\n  query Revisions($postId: ID!, $after: String) {\n    post(id: $postId) {\n      revisions(first: 30, after: $after) {\n        edges {\n          cursor\n          node {\n            version\n            createdAt\n            editor {\n              name\n            }\n          }\n        }\n        pageInfo {\n          ...Paging\n        }\n      }\n    }\n  }\n": typeof types.RevisionsDocument,
    "\n  query RevisionText($postId: ID!, $after: String) {\n    post(id: $postId) {\n      revisions(first: 1, after: $after) {\n        nodes {\n          version\n          title\n          content\n          format\n        }\n      }\n    }\n  }\n": typeof types.RevisionTextDocument,
    "\n  query CategoryChoices($after: String) {\n    list: tags(filter: { taxonomy: CATEGORY, includeEmpty: true }, first: 100, after: $after) {\n      nodes {\n        id\n        name\n        parent {\n          id\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": typeof types.CategoryChoicesDocument,
    "\n  fragment PostVersion on Post {\n    id\n    version\n    status\n    hasBeenPublic\n    publishedAt\n    url\n    wordCount\n    excerpt\n    original {\n      id\n    }\n    title\n    content\n    format\n    slug\n    customExcerpt\n    coverImage {\n      ...Picture\n    }\n    tags(taxonomy: TAG) {\n      name\n    }\n    categories: tags(taxonomy: CATEGORY) {\n      id\n    }\n    commentsOpen\n    customSeo {\n      title\n      description\n      canonicalUrl\n      noIndex\n      image {\n        ...Picture\n      }\n    }\n    customLanguage\n    customFields {\n      name\n      value\n    }\n  }\n  fragment EditedPost on Post {\n    ...PostVersion\n    kind\n    featured\n    viewerCanEdit\n    viewerCanDelete\n    authors {\n      id\n      name\n    }\n    workingCopy {\n      ...PostVersion\n    }\n  }\n": typeof types.PostVersionFragmentDoc,
    "\n  query EditedPost($id: ID!) {\n    post(id: $id) {\n      ...EditedPost\n    }\n  }\n": typeof types.EditedPostDocument,
    "\n  mutation CreateDraft($input: CreatePostInput!) {\n    result: createPost(input: $input) {\n      post {\n        ...EditedPost\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.CreateDraftDocument,
    "\n  mutation CreateWorkingCopy($postId: ID!) {\n    result: createWorkingCopy(postId: $postId) {\n      post {\n        ...PostVersion\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.CreateWorkingCopyDocument,
    "\n  mutation UpdatePost($id: ID!, $input: UpdatePostInput!) {\n    result: updatePost(id: $id, input: $input) {\n      post {\n        ...PostVersion\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.UpdatePostDocument,
    "\n  mutation PublishPost($id: ID!, $at: DateTime, $expectedVersion: Int, $overwrite: Boolean) {\n    result: publishPost(\n      id: $id\n      at: $at\n      expectedVersion: $expectedVersion\n      overwrite: $overwrite\n    ) {\n      post {\n        version\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.PublishPostDocument,
    "\n  mutation UnpublishPost($id: ID!) {\n    result: unpublishPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.UnpublishPostDocument,
    "\n  mutation MediaDelete($id: ID!, $force: Boolean!) {\n    result: deleteMedia(id: $id, force: $force) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.MediaDeleteDocument,
    "\n  mutation MediaUpdate($id: ID!, $input: UpdateMediaInput!) {\n    result: updateMedia(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.MediaUpdateDocument,
    "\n  query MediaLibrary($text: String, $after: String) {\n    list: media(filter: { text: $text }, first: 40, after: $after) {\n      nodes {\n        ...MediaTile\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment MediaTile on Media {\n    id\n    url\n    fileName\n    mediaType\n    size\n    alt\n    caption\n    createdAt\n    uploader {\n      id\n      name\n    }\n    image {\n      width\n      height\n      tileUrl: url(width: 320)\n      previewUrl: url(width: 960)\n    }\n  }\n": typeof types.MediaLibraryDocument,
    "\n  query MediaUses($id: ID!) {\n    node(id: $id) {\n      __typename\n      ... on Media {\n        usedIn(first: 100) {\n          totalCount\n          nodes {\n            ...PostLink\n          }\n        }\n      }\n    }\n  }\n": typeof types.MediaUsesDocument,
    "\n  query Pictures($text: String, $after: String) {\n    list: media(filter: { imagesOnly: true, text: $text }, first: 24, after: $after) {\n      nodes {\n        id\n        fileName\n        image {\n          ...Picture\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": typeof types.PicturesDocument,
    "\n  mutation PeopleDelete($id: ID!, $transferPostsTo: ID) {\n    result: deleteAuthor(id: $id, transferPostsTo: $transferPostsTo) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.PeopleDeleteDocument,
    "\n  mutation PeopleCreate($input: CreateAuthorInput!) {\n    result: createAuthor(input: $input) {\n      author {\n        ...PeopleRow\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.PeopleCreateDocument,
    "\n  mutation PeopleCreatePasswordLink($authorId: ID!, $send: Boolean!) {\n    result: createPasswordLink(authorId: $authorId, send: $send) {\n      link\n      expiresAt\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.PeopleCreatePasswordLinkDocument,
    "\n  query People($filter: AuthorFilter!, $after: String) {\n    list: authors(filter: $filter, first: 30, after: $after) {\n      nodes {\n        ...PeopleRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": typeof types.PeopleDocument,
    "\n  fragment PeopleRow on Author {\n    id\n    name\n    email\n    role\n    hasPassword\n    postCount\n    avatar {\n      url(width: 96)\n    }\n  }\n": typeof types.PeopleRowFragmentDoc,
    "\n  query AuthorChoices($after: String) {\n    list: authors(first: 100, after: $after) {\n      nodes {\n        id\n        slug\n        name\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": typeof types.AuthorChoicesDocument,
    "\n  query TagChoices(\n    $filter: TagFilter!\n    $orderBy: TagOrder! = MOST_POSTS\n    $first: Int!\n    $after: String\n  ) {\n    list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {\n      nodes {\n        slug\n        name\n        taxonomy\n        parent {\n          name\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": typeof types.TagChoicesDocument,
    "\n  mutation TrashPost($id: ID!) {\n    result: trashPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.TrashPostDocument,
    "\n  mutation UntrashPost($id: ID!) {\n    result: untrashPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.UntrashPostDocument,
    "\n  mutation DeletePost($id: ID!) {\n    result: deletePost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.DeletePostDocument,
    "\n  fragment PostRow on Post {\n    id\n    kind\n    title\n    url\n    status\n    featured\n    publishedAt\n    updatedAt\n    viewerCanDelete\n    authors {\n      name\n    }\n    coverImage {\n      url(width: 200)\n    }\n    workingCopy {\n      status\n    }\n  }\n": typeof types.PostRowFragmentDoc,
    "\n  query Posts($filter: PostFilter!, $orderBy: PostOrder!, $after: String) {\n    list: posts(filter: $filter, orderBy: $orderBy, first: 30, after: $after) {\n      nodes {\n        ...PostRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": typeof types.PostsDocument,
    "\n  query SettingsBlockList {\n    blockList\n  }\n": typeof types.SettingsBlockListDocument,
    "\n  mutation SettingsSetBlockList($entries: [String!]!) {\n    result: setBlockList(entries: $entries) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.SettingsSetBlockListDocument,
    "\n  fragment MenuLink on MenuItem {\n    label\n    url\n    post {\n      ...MenuPost\n    }\n    tag {\n      ...MenuTag\n    }\n  }\n  fragment MenuPost on Post {\n    id\n    kind\n    title\n    status\n  }\n  fragment MenuTag on Tag {\n    id\n    name\n    taxonomy\n    postCount\n  }\n": typeof types.MenuLinkFragmentDoc,
    "\n  query MenuNames {\n    site {\n      menus {\n        name\n      }\n    }\n  }\n": typeof types.MenuNamesDocument,
    "\n  query MenuItems($name: String!) {\n    site {\n      menu(name: $name) {\n        items(includeHidden: true) {\n          ...MenuLink\n          children {\n            ...MenuLink\n            children {\n              ...MenuLink\n            }\n          }\n        }\n      }\n    }\n  }\n": typeof types.MenuItemsDocument,
    "\n  mutation MenuSet($name: String!, $items: [MenuItemInput!]!) {\n    result: setMenu(name: $name, items: $items) {\n      menu {\n        name\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.MenuSetDocument,
    "\n  mutation MenuDelete($name: String!) {\n    result: deleteMenu(name: $name) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.MenuDeleteDocument,
    "\n  query MenuTargets($text: String, $first: Int!) {\n    pages: posts(\n      filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE }\n      first: $first\n    ) {\n      nodes {\n        ...MenuPost\n      }\n    }\n    posts(filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED] }, first: $first) {\n      nodes {\n        ...MenuPost\n      }\n    }\n    tags(filter: { nameContains: $text, includeEmpty: true }, first: $first) {\n      nodes {\n        ...MenuTag\n      }\n    }\n  }\n": typeof types.MenuTargetsDocument,
    "\n  mutation RedirectSet($from: String!, $to: String!, $permanent: Boolean!) {\n    result: setRedirect(from: $from, to: $to, permanent: $permanent) {\n      redirect {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.RedirectSetDocument,
    "\n  mutation RedirectDelete($id: ID!) {\n    result: deleteRedirect(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.RedirectDeleteDocument,
    "\n  query RedirectRules($text: String, $after: String) {\n    list: redirects(filter: { text: $text }, first: 50, after: $after) {\n      nodes {\n        ...RedirectRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment RedirectRow on RedirectRule {\n    id\n    from\n    to\n    permanent\n  }\n": typeof types.RedirectRulesDocument,
    "\n  query SettingsSite {\n    site {\n      title\n      description\n      url\n      language\n      timeZone\n      logo {\n        ...Picture\n      }\n      icon {\n        ...Picture\n      }\n      postPath\n      pagePath\n      tagPath\n      categoryPath\n      authorPath\n      previewPath\n      signUpOpen\n      moderation\n      lockedSettings\n    }\n  }\n": typeof types.SettingsSiteDocument,
    "\n  mutation SettingsUpdateSite($input: UpdateSiteInput!) {\n    result: updateSite(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.SettingsUpdateSiteDocument,
    "\n  query QuickSearch($text: String!) {\n    posts(filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED] }, first: 6) {\n      nodes {\n        ...PostLink\n      }\n    }\n    pages: posts(\n      filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE }\n      first: 3\n    ) {\n      nodes {\n        ...PostLink\n      }\n    }\n    search(query: $text, first: 6) {\n      nodes {\n        ...PostLink\n      }\n    }\n  }\n": typeof types.QuickSearchDocument,
    "\n  mutation SignOut {\n    result: signOut {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.SignOutDocument,
    "\n  mutation SetPassword($input: SetPasswordInput!) {\n    result: setPassword(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.SetPasswordDocument,
    "\n  mutation RequestPasswordReset($email: String!) {\n    result: requestPasswordReset(email: $email) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.RequestPasswordResetDocument,
    "\n  mutation CreateFirstAdmin($input: CreateFirstAdminInput!) {\n    result: createFirstAdmin(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.CreateFirstAdminDocument,
    "\n  mutation SignIn($input: SignInInput!) {\n    result: signIn(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.SignInDocument,
    "\n  query PublicSite {\n    site {\n      title\n      sendsMail\n    }\n  }\n": typeof types.PublicSiteDocument,
    "\n  mutation TagMerge($id: ID!, $into: ID!) {\n    result: mergeTags(ids: [$id], into: $into) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.TagMergeDocument,
    "\n  mutation TagCreate($input: CreateTagInput!) {\n    result: createTag(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.TagCreateDocument,
    "\n  mutation TagUpdate($id: ID!, $input: UpdateTagInput!) {\n    result: updateTag(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.TagUpdateDocument,
    "\n  query TagList($filter: TagFilter!, $orderBy: TagOrder!, $first: Int!, $after: String) {\n    list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {\n      nodes {\n        ...TagRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment TagRow on Tag {\n    id\n    name\n    slug\n    taxonomy\n    description\n    postCount\n    image {\n      ...Picture\n    }\n    parent {\n      id\n      name\n    }\n  }\n": typeof types.TagListDocument,
    "\n  mutation TagDelete($id: ID!) {\n    result: deleteTag(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": typeof types.TagDeleteDocument,
};
const documents: Documents = {
    "\n  query Account {\n    viewer {\n      id\n      name\n      slug\n      email\n      bio\n      website\n      avatar {\n        ...Picture\n      }\n      hasPassword\n      notifyOfReplies\n      notifyOfComments\n      apiTokens {\n        ...AccountToken\n      }\n    }\n  }\n  fragment AccountToken on ApiToken {\n    id\n    name\n    readOnly\n    createdAt\n  }\n": types.AccountDocument,
    "\n  mutation UpdateAuthor($id: ID!, $input: UpdateAuthorInput!) {\n    result: updateAuthor(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.UpdateAuthorDocument,
    "\n  mutation AccountCreateToken($input: CreateApiTokenInput!) {\n    result: createApiToken(input: $input) {\n      token\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.AccountCreateTokenDocument,
    "\n  mutation AccountChangePassword($input: ChangePasswordInput!) {\n    result: changePassword(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.AccountChangePasswordDocument,
    "\n  mutation AccountRevokeToken($id: ID!) {\n    result: revokeApiToken(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.AccountRevokeTokenDocument,
    "\n  fragment UserError on UserError {\n    code\n    field\n    message\n  }\n": types.UserErrorFragmentDoc,
    "\n  fragment Paging on PageInfo {\n    hasNextPage\n    endCursor\n  }\n": types.PagingFragmentDoc,
    "\n  fragment Picture on Image {\n    url\n    alt\n    thumbnailUrl: url(width: 640)\n  }\n": types.PictureFragmentDoc,
    "\n  fragment PostLink on Post {\n    id\n    kind\n    title\n    status\n    viewerCanEdit\n  }\n": types.PostLinkFragmentDoc,
    "\n  query Viewer {\n    viewer {\n      id\n      name\n      slug\n      email\n      role\n      avatar {\n        url(width: 96)\n      }\n    }\n    site {\n      title\n      url\n      timeZone\n      previewPath\n      sendsMail\n      inlineMath\n    }\n  }\n": types.ViewerDocument,
    "\n  query CommentQueue($filter: CommentFilter!, $after: String) {\n    list: comments(filter: $filter, first: 50, after: $after) {\n      nodes {\n        ...CommentRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment CommentRow on Comment {\n    ...CommentQuote\n    id\n    status\n    moderationReason\n    url\n    createdAt\n    author {\n      __typename\n      email\n      website\n      avatar {\n        url(width: 96)\n      }\n    }\n    parent {\n      ...CommentQuote\n    }\n    post {\n      id\n      title\n      status\n      commentsOpen\n    }\n  }\n  fragment CommentQuote on Comment {\n    content\n    format\n    author {\n      name\n    }\n  }\n": types.CommentQueueDocument,
    "\n  mutation CommentsModerate($ids: [ID!]!, $verdict: ModerationVerdict!) {\n    result: moderateComments(ids: $ids, verdict: $verdict) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.CommentsModerateDocument,
    "\n  mutation CommentsDelete($ids: [ID!]!) {\n    result: deleteComments(ids: $ids) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.CommentsDeleteDocument,
    "\n  mutation CommentEraseGuest($email: String!) {\n    result: eraseGuest(email: $email) {\n      deletedCount\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.CommentEraseGuestDocument,
    "\n  query CommentPostTitle($id: ID!) {\n    post(id: $id) {\n      title\n    }\n  }\n": types.CommentPostTitleDocument,
    "\n  query CommentPostChoices($text: String, $authorSlugs: [String!]) {\n    posts(filter: { titleContains: $text, authorSlugs: $authorSlugs }, first: 8) {\n      nodes {\n        ...CommentPostChoice\n      }\n    }\n    pages: posts(\n      filter: { titleContains: $text, authorSlugs: $authorSlugs, kind: PAGE }\n      first: 3\n    ) {\n      nodes {\n        ...CommentPostChoice\n      }\n    }\n  }\n  fragment CommentPostChoice on Post {\n    id\n    title\n    commentCount\n  }\n": types.CommentPostChoicesDocument,
    "\n  mutation CommentReply($input: AddCommentInput!) {\n    result: addComment(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.CommentReplyDocument,
    "\n  query HeldCount {\n    comments(filter: { status: [PENDING], moderatableOnly: true }, first: 1) {\n      totalCount\n    }\n  }\n": types.HeldCountDocument,
    "\n  query Preview($id: ID!) {\n    post(id: $id) {\n      title\n      language\n      html(highlight: true)\n      coverImage {\n        url(width: 1280)\n      }\n    }\n  }\n": types.PreviewDocument,
    "\n  mutation CreatePreviewToken($postId: ID!) {\n    result: createPreviewToken(postId: $postId) {\n      url\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.CreatePreviewTokenDocument,
    "\n  query Revisions($postId: ID!, $after: String) {\n    post(id: $postId) {\n      revisions(first: 30, after: $after) {\n        edges {\n          cursor\n          node {\n            version\n            createdAt\n            editor {\n              name\n            }\n          }\n        }\n        pageInfo {\n          ...Paging\n        }\n      }\n    }\n  }\n": types.RevisionsDocument,
    "\n  query RevisionText($postId: ID!, $after: String) {\n    post(id: $postId) {\n      revisions(first: 1, after: $after) {\n        nodes {\n          version\n          title\n          content\n          format\n        }\n      }\n    }\n  }\n": types.RevisionTextDocument,
    "\n  query CategoryChoices($after: String) {\n    list: tags(filter: { taxonomy: CATEGORY, includeEmpty: true }, first: 100, after: $after) {\n      nodes {\n        id\n        name\n        parent {\n          id\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": types.CategoryChoicesDocument,
    "\n  fragment PostVersion on Post {\n    id\n    version\n    status\n    hasBeenPublic\n    publishedAt\n    url\n    wordCount\n    excerpt\n    original {\n      id\n    }\n    title\n    content\n    format\n    slug\n    customExcerpt\n    coverImage {\n      ...Picture\n    }\n    tags(taxonomy: TAG) {\n      name\n    }\n    categories: tags(taxonomy: CATEGORY) {\n      id\n    }\n    commentsOpen\n    customSeo {\n      title\n      description\n      canonicalUrl\n      noIndex\n      image {\n        ...Picture\n      }\n    }\n    customLanguage\n    customFields {\n      name\n      value\n    }\n  }\n  fragment EditedPost on Post {\n    ...PostVersion\n    kind\n    featured\n    viewerCanEdit\n    viewerCanDelete\n    authors {\n      id\n      name\n    }\n    workingCopy {\n      ...PostVersion\n    }\n  }\n": types.PostVersionFragmentDoc,
    "\n  query EditedPost($id: ID!) {\n    post(id: $id) {\n      ...EditedPost\n    }\n  }\n": types.EditedPostDocument,
    "\n  mutation CreateDraft($input: CreatePostInput!) {\n    result: createPost(input: $input) {\n      post {\n        ...EditedPost\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.CreateDraftDocument,
    "\n  mutation CreateWorkingCopy($postId: ID!) {\n    result: createWorkingCopy(postId: $postId) {\n      post {\n        ...PostVersion\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.CreateWorkingCopyDocument,
    "\n  mutation UpdatePost($id: ID!, $input: UpdatePostInput!) {\n    result: updatePost(id: $id, input: $input) {\n      post {\n        ...PostVersion\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.UpdatePostDocument,
    "\n  mutation PublishPost($id: ID!, $at: DateTime, $expectedVersion: Int, $overwrite: Boolean) {\n    result: publishPost(\n      id: $id\n      at: $at\n      expectedVersion: $expectedVersion\n      overwrite: $overwrite\n    ) {\n      post {\n        version\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.PublishPostDocument,
    "\n  mutation UnpublishPost($id: ID!) {\n    result: unpublishPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.UnpublishPostDocument,
    "\n  mutation MediaDelete($id: ID!, $force: Boolean!) {\n    result: deleteMedia(id: $id, force: $force) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.MediaDeleteDocument,
    "\n  mutation MediaUpdate($id: ID!, $input: UpdateMediaInput!) {\n    result: updateMedia(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.MediaUpdateDocument,
    "\n  query MediaLibrary($text: String, $after: String) {\n    list: media(filter: { text: $text }, first: 40, after: $after) {\n      nodes {\n        ...MediaTile\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment MediaTile on Media {\n    id\n    url\n    fileName\n    mediaType\n    size\n    alt\n    caption\n    createdAt\n    uploader {\n      id\n      name\n    }\n    image {\n      width\n      height\n      tileUrl: url(width: 320)\n      previewUrl: url(width: 960)\n    }\n  }\n": types.MediaLibraryDocument,
    "\n  query MediaUses($id: ID!) {\n    node(id: $id) {\n      __typename\n      ... on Media {\n        usedIn(first: 100) {\n          totalCount\n          nodes {\n            ...PostLink\n          }\n        }\n      }\n    }\n  }\n": types.MediaUsesDocument,
    "\n  query Pictures($text: String, $after: String) {\n    list: media(filter: { imagesOnly: true, text: $text }, first: 24, after: $after) {\n      nodes {\n        id\n        fileName\n        image {\n          ...Picture\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": types.PicturesDocument,
    "\n  mutation PeopleDelete($id: ID!, $transferPostsTo: ID) {\n    result: deleteAuthor(id: $id, transferPostsTo: $transferPostsTo) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.PeopleDeleteDocument,
    "\n  mutation PeopleCreate($input: CreateAuthorInput!) {\n    result: createAuthor(input: $input) {\n      author {\n        ...PeopleRow\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.PeopleCreateDocument,
    "\n  mutation PeopleCreatePasswordLink($authorId: ID!, $send: Boolean!) {\n    result: createPasswordLink(authorId: $authorId, send: $send) {\n      link\n      expiresAt\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.PeopleCreatePasswordLinkDocument,
    "\n  query People($filter: AuthorFilter!, $after: String) {\n    list: authors(filter: $filter, first: 30, after: $after) {\n      nodes {\n        ...PeopleRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": types.PeopleDocument,
    "\n  fragment PeopleRow on Author {\n    id\n    name\n    email\n    role\n    hasPassword\n    postCount\n    avatar {\n      url(width: 96)\n    }\n  }\n": types.PeopleRowFragmentDoc,
    "\n  query AuthorChoices($after: String) {\n    list: authors(first: 100, after: $after) {\n      nodes {\n        id\n        slug\n        name\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": types.AuthorChoicesDocument,
    "\n  query TagChoices(\n    $filter: TagFilter!\n    $orderBy: TagOrder! = MOST_POSTS\n    $first: Int!\n    $after: String\n  ) {\n    list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {\n      nodes {\n        slug\n        name\n        taxonomy\n        parent {\n          name\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": types.TagChoicesDocument,
    "\n  mutation TrashPost($id: ID!) {\n    result: trashPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.TrashPostDocument,
    "\n  mutation UntrashPost($id: ID!) {\n    result: untrashPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.UntrashPostDocument,
    "\n  mutation DeletePost($id: ID!) {\n    result: deletePost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.DeletePostDocument,
    "\n  fragment PostRow on Post {\n    id\n    kind\n    title\n    url\n    status\n    featured\n    publishedAt\n    updatedAt\n    viewerCanDelete\n    authors {\n      name\n    }\n    coverImage {\n      url(width: 200)\n    }\n    workingCopy {\n      status\n    }\n  }\n": types.PostRowFragmentDoc,
    "\n  query Posts($filter: PostFilter!, $orderBy: PostOrder!, $after: String) {\n    list: posts(filter: $filter, orderBy: $orderBy, first: 30, after: $after) {\n      nodes {\n        ...PostRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n": types.PostsDocument,
    "\n  query SettingsBlockList {\n    blockList\n  }\n": types.SettingsBlockListDocument,
    "\n  mutation SettingsSetBlockList($entries: [String!]!) {\n    result: setBlockList(entries: $entries) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.SettingsSetBlockListDocument,
    "\n  fragment MenuLink on MenuItem {\n    label\n    url\n    post {\n      ...MenuPost\n    }\n    tag {\n      ...MenuTag\n    }\n  }\n  fragment MenuPost on Post {\n    id\n    kind\n    title\n    status\n  }\n  fragment MenuTag on Tag {\n    id\n    name\n    taxonomy\n    postCount\n  }\n": types.MenuLinkFragmentDoc,
    "\n  query MenuNames {\n    site {\n      menus {\n        name\n      }\n    }\n  }\n": types.MenuNamesDocument,
    "\n  query MenuItems($name: String!) {\n    site {\n      menu(name: $name) {\n        items(includeHidden: true) {\n          ...MenuLink\n          children {\n            ...MenuLink\n            children {\n              ...MenuLink\n            }\n          }\n        }\n      }\n    }\n  }\n": types.MenuItemsDocument,
    "\n  mutation MenuSet($name: String!, $items: [MenuItemInput!]!) {\n    result: setMenu(name: $name, items: $items) {\n      menu {\n        name\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.MenuSetDocument,
    "\n  mutation MenuDelete($name: String!) {\n    result: deleteMenu(name: $name) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.MenuDeleteDocument,
    "\n  query MenuTargets($text: String, $first: Int!) {\n    pages: posts(\n      filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE }\n      first: $first\n    ) {\n      nodes {\n        ...MenuPost\n      }\n    }\n    posts(filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED] }, first: $first) {\n      nodes {\n        ...MenuPost\n      }\n    }\n    tags(filter: { nameContains: $text, includeEmpty: true }, first: $first) {\n      nodes {\n        ...MenuTag\n      }\n    }\n  }\n": types.MenuTargetsDocument,
    "\n  mutation RedirectSet($from: String!, $to: String!, $permanent: Boolean!) {\n    result: setRedirect(from: $from, to: $to, permanent: $permanent) {\n      redirect {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.RedirectSetDocument,
    "\n  mutation RedirectDelete($id: ID!) {\n    result: deleteRedirect(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.RedirectDeleteDocument,
    "\n  query RedirectRules($text: String, $after: String) {\n    list: redirects(filter: { text: $text }, first: 50, after: $after) {\n      nodes {\n        ...RedirectRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment RedirectRow on RedirectRule {\n    id\n    from\n    to\n    permanent\n  }\n": types.RedirectRulesDocument,
    "\n  query SettingsSite {\n    site {\n      title\n      description\n      url\n      language\n      timeZone\n      logo {\n        ...Picture\n      }\n      icon {\n        ...Picture\n      }\n      postPath\n      pagePath\n      tagPath\n      categoryPath\n      authorPath\n      previewPath\n      signUpOpen\n      moderation\n      lockedSettings\n    }\n  }\n": types.SettingsSiteDocument,
    "\n  mutation SettingsUpdateSite($input: UpdateSiteInput!) {\n    result: updateSite(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.SettingsUpdateSiteDocument,
    "\n  query QuickSearch($text: String!) {\n    posts(filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED] }, first: 6) {\n      nodes {\n        ...PostLink\n      }\n    }\n    pages: posts(\n      filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE }\n      first: 3\n    ) {\n      nodes {\n        ...PostLink\n      }\n    }\n    search(query: $text, first: 6) {\n      nodes {\n        ...PostLink\n      }\n    }\n  }\n": types.QuickSearchDocument,
    "\n  mutation SignOut {\n    result: signOut {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.SignOutDocument,
    "\n  mutation SetPassword($input: SetPasswordInput!) {\n    result: setPassword(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.SetPasswordDocument,
    "\n  mutation RequestPasswordReset($email: String!) {\n    result: requestPasswordReset(email: $email) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.RequestPasswordResetDocument,
    "\n  mutation CreateFirstAdmin($input: CreateFirstAdminInput!) {\n    result: createFirstAdmin(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.CreateFirstAdminDocument,
    "\n  mutation SignIn($input: SignInInput!) {\n    result: signIn(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.SignInDocument,
    "\n  query PublicSite {\n    site {\n      title\n      sendsMail\n    }\n  }\n": types.PublicSiteDocument,
    "\n  mutation TagMerge($id: ID!, $into: ID!) {\n    result: mergeTags(ids: [$id], into: $into) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.TagMergeDocument,
    "\n  mutation TagCreate($input: CreateTagInput!) {\n    result: createTag(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.TagCreateDocument,
    "\n  mutation TagUpdate($id: ID!, $input: UpdateTagInput!) {\n    result: updateTag(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.TagUpdateDocument,
    "\n  query TagList($filter: TagFilter!, $orderBy: TagOrder!, $first: Int!, $after: String) {\n    list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {\n      nodes {\n        ...TagRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment TagRow on Tag {\n    id\n    name\n    slug\n    taxonomy\n    description\n    postCount\n    image {\n      ...Picture\n    }\n    parent {\n      id\n      name\n    }\n  }\n": types.TagListDocument,
    "\n  mutation TagDelete($id: ID!) {\n    result: deleteTag(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n": types.TagDeleteDocument,
};

/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Account {\n    viewer {\n      id\n      name\n      slug\n      email\n      bio\n      website\n      avatar {\n        ...Picture\n      }\n      hasPassword\n      notifyOfReplies\n      notifyOfComments\n      apiTokens {\n        ...AccountToken\n      }\n    }\n  }\n  fragment AccountToken on ApiToken {\n    id\n    name\n    readOnly\n    createdAt\n  }\n"): typeof import('./graphql').AccountDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdateAuthor($id: ID!, $input: UpdateAuthorInput!) {\n    result: updateAuthor(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').UpdateAuthorDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation AccountCreateToken($input: CreateApiTokenInput!) {\n    result: createApiToken(input: $input) {\n      token\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').AccountCreateTokenDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation AccountChangePassword($input: ChangePasswordInput!) {\n    result: changePassword(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').AccountChangePasswordDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation AccountRevokeToken($id: ID!) {\n    result: revokeApiToken(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').AccountRevokeTokenDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment UserError on UserError {\n    code\n    field\n    message\n  }\n"): typeof import('./graphql').UserErrorFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Paging on PageInfo {\n    hasNextPage\n    endCursor\n  }\n"): typeof import('./graphql').PagingFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment Picture on Image {\n    url\n    alt\n    thumbnailUrl: url(width: 640)\n  }\n"): typeof import('./graphql').PictureFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment PostLink on Post {\n    id\n    kind\n    title\n    status\n    viewerCanEdit\n  }\n"): typeof import('./graphql').PostLinkFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Viewer {\n    viewer {\n      id\n      name\n      slug\n      email\n      role\n      avatar {\n        url(width: 96)\n      }\n    }\n    site {\n      title\n      url\n      timeZone\n      previewPath\n      sendsMail\n      inlineMath\n    }\n  }\n"): typeof import('./graphql').ViewerDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CommentQueue($filter: CommentFilter!, $after: String) {\n    list: comments(filter: $filter, first: 50, after: $after) {\n      nodes {\n        ...CommentRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment CommentRow on Comment {\n    ...CommentQuote\n    id\n    status\n    moderationReason\n    url\n    createdAt\n    author {\n      __typename\n      email\n      website\n      avatar {\n        url(width: 96)\n      }\n    }\n    parent {\n      ...CommentQuote\n    }\n    post {\n      id\n      title\n      status\n      commentsOpen\n    }\n  }\n  fragment CommentQuote on Comment {\n    content\n    format\n    author {\n      name\n    }\n  }\n"): typeof import('./graphql').CommentQueueDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CommentsModerate($ids: [ID!]!, $verdict: ModerationVerdict!) {\n    result: moderateComments(ids: $ids, verdict: $verdict) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').CommentsModerateDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CommentsDelete($ids: [ID!]!) {\n    result: deleteComments(ids: $ids) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').CommentsDeleteDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CommentEraseGuest($email: String!) {\n    result: eraseGuest(email: $email) {\n      deletedCount\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').CommentEraseGuestDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CommentPostTitle($id: ID!) {\n    post(id: $id) {\n      title\n    }\n  }\n"): typeof import('./graphql').CommentPostTitleDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CommentPostChoices($text: String, $authorSlugs: [String!]) {\n    posts(filter: { titleContains: $text, authorSlugs: $authorSlugs }, first: 8) {\n      nodes {\n        ...CommentPostChoice\n      }\n    }\n    pages: posts(\n      filter: { titleContains: $text, authorSlugs: $authorSlugs, kind: PAGE }\n      first: 3\n    ) {\n      nodes {\n        ...CommentPostChoice\n      }\n    }\n  }\n  fragment CommentPostChoice on Post {\n    id\n    title\n    commentCount\n  }\n"): typeof import('./graphql').CommentPostChoicesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CommentReply($input: AddCommentInput!) {\n    result: addComment(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').CommentReplyDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query HeldCount {\n    comments(filter: { status: [PENDING], moderatableOnly: true }, first: 1) {\n      totalCount\n    }\n  }\n"): typeof import('./graphql').HeldCountDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Preview($id: ID!) {\n    post(id: $id) {\n      title\n      language\n      html(highlight: true)\n      coverImage {\n        url(width: 1280)\n      }\n    }\n  }\n"): typeof import('./graphql').PreviewDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreatePreviewToken($postId: ID!) {\n    result: createPreviewToken(postId: $postId) {\n      url\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').CreatePreviewTokenDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Revisions($postId: ID!, $after: String) {\n    post(id: $postId) {\n      revisions(first: 30, after: $after) {\n        edges {\n          cursor\n          node {\n            version\n            createdAt\n            editor {\n              name\n            }\n          }\n        }\n        pageInfo {\n          ...Paging\n        }\n      }\n    }\n  }\n"): typeof import('./graphql').RevisionsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RevisionText($postId: ID!, $after: String) {\n    post(id: $postId) {\n      revisions(first: 1, after: $after) {\n        nodes {\n          version\n          title\n          content\n          format\n        }\n      }\n    }\n  }\n"): typeof import('./graphql').RevisionTextDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query CategoryChoices($after: String) {\n    list: tags(filter: { taxonomy: CATEGORY, includeEmpty: true }, first: 100, after: $after) {\n      nodes {\n        id\n        name\n        parent {\n          id\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n"): typeof import('./graphql').CategoryChoicesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment PostVersion on Post {\n    id\n    version\n    status\n    hasBeenPublic\n    publishedAt\n    url\n    wordCount\n    excerpt\n    original {\n      id\n    }\n    title\n    content\n    format\n    slug\n    customExcerpt\n    coverImage {\n      ...Picture\n    }\n    tags(taxonomy: TAG) {\n      name\n    }\n    categories: tags(taxonomy: CATEGORY) {\n      id\n    }\n    commentsOpen\n    customSeo {\n      title\n      description\n      canonicalUrl\n      noIndex\n      image {\n        ...Picture\n      }\n    }\n    customLanguage\n    customFields {\n      name\n      value\n    }\n  }\n  fragment EditedPost on Post {\n    ...PostVersion\n    kind\n    featured\n    viewerCanEdit\n    viewerCanDelete\n    authors {\n      id\n      name\n    }\n    workingCopy {\n      ...PostVersion\n    }\n  }\n"): typeof import('./graphql').PostVersionFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query EditedPost($id: ID!) {\n    post(id: $id) {\n      ...EditedPost\n    }\n  }\n"): typeof import('./graphql').EditedPostDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateDraft($input: CreatePostInput!) {\n    result: createPost(input: $input) {\n      post {\n        ...EditedPost\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').CreateDraftDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateWorkingCopy($postId: ID!) {\n    result: createWorkingCopy(postId: $postId) {\n      post {\n        ...PostVersion\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').CreateWorkingCopyDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UpdatePost($id: ID!, $input: UpdatePostInput!) {\n    result: updatePost(id: $id, input: $input) {\n      post {\n        ...PostVersion\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').UpdatePostDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation PublishPost($id: ID!, $at: DateTime, $expectedVersion: Int, $overwrite: Boolean) {\n    result: publishPost(\n      id: $id\n      at: $at\n      expectedVersion: $expectedVersion\n      overwrite: $overwrite\n    ) {\n      post {\n        version\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').PublishPostDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UnpublishPost($id: ID!) {\n    result: unpublishPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').UnpublishPostDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation MediaDelete($id: ID!, $force: Boolean!) {\n    result: deleteMedia(id: $id, force: $force) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').MediaDeleteDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation MediaUpdate($id: ID!, $input: UpdateMediaInput!) {\n    result: updateMedia(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').MediaUpdateDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MediaLibrary($text: String, $after: String) {\n    list: media(filter: { text: $text }, first: 40, after: $after) {\n      nodes {\n        ...MediaTile\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment MediaTile on Media {\n    id\n    url\n    fileName\n    mediaType\n    size\n    alt\n    caption\n    createdAt\n    uploader {\n      id\n      name\n    }\n    image {\n      width\n      height\n      tileUrl: url(width: 320)\n      previewUrl: url(width: 960)\n    }\n  }\n"): typeof import('./graphql').MediaLibraryDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MediaUses($id: ID!) {\n    node(id: $id) {\n      __typename\n      ... on Media {\n        usedIn(first: 100) {\n          totalCount\n          nodes {\n            ...PostLink\n          }\n        }\n      }\n    }\n  }\n"): typeof import('./graphql').MediaUsesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Pictures($text: String, $after: String) {\n    list: media(filter: { imagesOnly: true, text: $text }, first: 24, after: $after) {\n      nodes {\n        id\n        fileName\n        image {\n          ...Picture\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n"): typeof import('./graphql').PicturesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation PeopleDelete($id: ID!, $transferPostsTo: ID) {\n    result: deleteAuthor(id: $id, transferPostsTo: $transferPostsTo) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').PeopleDeleteDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation PeopleCreate($input: CreateAuthorInput!) {\n    result: createAuthor(input: $input) {\n      author {\n        ...PeopleRow\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').PeopleCreateDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation PeopleCreatePasswordLink($authorId: ID!, $send: Boolean!) {\n    result: createPasswordLink(authorId: $authorId, send: $send) {\n      link\n      expiresAt\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').PeopleCreatePasswordLinkDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query People($filter: AuthorFilter!, $after: String) {\n    list: authors(filter: $filter, first: 30, after: $after) {\n      nodes {\n        ...PeopleRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n"): typeof import('./graphql').PeopleDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment PeopleRow on Author {\n    id\n    name\n    email\n    role\n    hasPassword\n    postCount\n    avatar {\n      url(width: 96)\n    }\n  }\n"): typeof import('./graphql').PeopleRowFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query AuthorChoices($after: String) {\n    list: authors(first: 100, after: $after) {\n      nodes {\n        id\n        slug\n        name\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n"): typeof import('./graphql').AuthorChoicesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query TagChoices(\n    $filter: TagFilter!\n    $orderBy: TagOrder! = MOST_POSTS\n    $first: Int!\n    $after: String\n  ) {\n    list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {\n      nodes {\n        slug\n        name\n        taxonomy\n        parent {\n          name\n        }\n      }\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n"): typeof import('./graphql').TagChoicesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation TrashPost($id: ID!) {\n    result: trashPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').TrashPostDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation UntrashPost($id: ID!) {\n    result: untrashPost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').UntrashPostDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation DeletePost($id: ID!) {\n    result: deletePost(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').DeletePostDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment PostRow on Post {\n    id\n    kind\n    title\n    url\n    status\n    featured\n    publishedAt\n    updatedAt\n    viewerCanDelete\n    authors {\n      name\n    }\n    coverImage {\n      url(width: 200)\n    }\n    workingCopy {\n      status\n    }\n  }\n"): typeof import('./graphql').PostRowFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query Posts($filter: PostFilter!, $orderBy: PostOrder!, $after: String) {\n    list: posts(filter: $filter, orderBy: $orderBy, first: 30, after: $after) {\n      nodes {\n        ...PostRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n"): typeof import('./graphql').PostsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SettingsBlockList {\n    blockList\n  }\n"): typeof import('./graphql').SettingsBlockListDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SettingsSetBlockList($entries: [String!]!) {\n    result: setBlockList(entries: $entries) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').SettingsSetBlockListDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  fragment MenuLink on MenuItem {\n    label\n    url\n    post {\n      ...MenuPost\n    }\n    tag {\n      ...MenuTag\n    }\n  }\n  fragment MenuPost on Post {\n    id\n    kind\n    title\n    status\n  }\n  fragment MenuTag on Tag {\n    id\n    name\n    taxonomy\n    postCount\n  }\n"): typeof import('./graphql').MenuLinkFragmentDoc;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MenuNames {\n    site {\n      menus {\n        name\n      }\n    }\n  }\n"): typeof import('./graphql').MenuNamesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MenuItems($name: String!) {\n    site {\n      menu(name: $name) {\n        items(includeHidden: true) {\n          ...MenuLink\n          children {\n            ...MenuLink\n            children {\n              ...MenuLink\n            }\n          }\n        }\n      }\n    }\n  }\n"): typeof import('./graphql').MenuItemsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation MenuSet($name: String!, $items: [MenuItemInput!]!) {\n    result: setMenu(name: $name, items: $items) {\n      menu {\n        name\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').MenuSetDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation MenuDelete($name: String!) {\n    result: deleteMenu(name: $name) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').MenuDeleteDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query MenuTargets($text: String, $first: Int!) {\n    pages: posts(\n      filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE }\n      first: $first\n    ) {\n      nodes {\n        ...MenuPost\n      }\n    }\n    posts(filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED] }, first: $first) {\n      nodes {\n        ...MenuPost\n      }\n    }\n    tags(filter: { nameContains: $text, includeEmpty: true }, first: $first) {\n      nodes {\n        ...MenuTag\n      }\n    }\n  }\n"): typeof import('./graphql').MenuTargetsDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RedirectSet($from: String!, $to: String!, $permanent: Boolean!) {\n    result: setRedirect(from: $from, to: $to, permanent: $permanent) {\n      redirect {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').RedirectSetDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RedirectDelete($id: ID!) {\n    result: deleteRedirect(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').RedirectDeleteDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query RedirectRules($text: String, $after: String) {\n    list: redirects(filter: { text: $text }, first: 50, after: $after) {\n      nodes {\n        ...RedirectRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment RedirectRow on RedirectRule {\n    id\n    from\n    to\n    permanent\n  }\n"): typeof import('./graphql').RedirectRulesDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query SettingsSite {\n    site {\n      title\n      description\n      url\n      language\n      timeZone\n      logo {\n        ...Picture\n      }\n      icon {\n        ...Picture\n      }\n      postPath\n      pagePath\n      tagPath\n      categoryPath\n      authorPath\n      previewPath\n      signUpOpen\n      moderation\n      lockedSettings\n    }\n  }\n"): typeof import('./graphql').SettingsSiteDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SettingsUpdateSite($input: UpdateSiteInput!) {\n    result: updateSite(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').SettingsUpdateSiteDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query QuickSearch($text: String!) {\n    posts(filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED] }, first: 6) {\n      nodes {\n        ...PostLink\n      }\n    }\n    pages: posts(\n      filter: { titleContains: $text, status: [DRAFT, SCHEDULED, PUBLISHED], kind: PAGE }\n      first: 3\n    ) {\n      nodes {\n        ...PostLink\n      }\n    }\n    search(query: $text, first: 6) {\n      nodes {\n        ...PostLink\n      }\n    }\n  }\n"): typeof import('./graphql').QuickSearchDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SignOut {\n    result: signOut {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').SignOutDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SetPassword($input: SetPasswordInput!) {\n    result: setPassword(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').SetPasswordDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation RequestPasswordReset($email: String!) {\n    result: requestPasswordReset(email: $email) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').RequestPasswordResetDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation CreateFirstAdmin($input: CreateFirstAdminInput!) {\n    result: createFirstAdmin(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').CreateFirstAdminDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation SignIn($input: SignInInput!) {\n    result: signIn(input: $input) {\n      token\n      author {\n        id\n      }\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').SignInDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query PublicSite {\n    site {\n      title\n      sendsMail\n    }\n  }\n"): typeof import('./graphql').PublicSiteDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation TagMerge($id: ID!, $into: ID!) {\n    result: mergeTags(ids: [$id], into: $into) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').TagMergeDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation TagCreate($input: CreateTagInput!) {\n    result: createTag(input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').TagCreateDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation TagUpdate($id: ID!, $input: UpdateTagInput!) {\n    result: updateTag(id: $id, input: $input) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').TagUpdateDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  query TagList($filter: TagFilter!, $orderBy: TagOrder!, $first: Int!, $after: String) {\n    list: tags(filter: $filter, orderBy: $orderBy, first: $first, after: $after) {\n      nodes {\n        ...TagRow\n      }\n      totalCount\n      pageInfo {\n        ...Paging\n      }\n    }\n  }\n  fragment TagRow on Tag {\n    id\n    name\n    slug\n    taxonomy\n    description\n    postCount\n    image {\n      ...Picture\n    }\n    parent {\n      id\n      name\n    }\n  }\n"): typeof import('./graphql').TagListDocument;
/**
 * The graphql function is used to parse GraphQL queries into a document that can be used by GraphQL clients.
 */
export function graphql(source: "\n  mutation TagDelete($id: ID!) {\n    result: deleteTag(id: $id) {\n      userErrors {\n        ...UserError\n      }\n    }\n  }\n"): typeof import('./graphql').TagDeleteDocument;


export function graphql(source: string) {
  return (documents as any)[source] ?? {};
}
