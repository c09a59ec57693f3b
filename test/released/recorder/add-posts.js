// No test will run this late, so what is scheduled stays scheduled.
const FAR_FUTURE = '2999-01-01T00:00:00Z';

/** Makes tags and categories, and posts in every state. */
export async function addPosts({ editor, writer }, uploads) {
  const tags = await addTags(editor, uploads);
  const create = async (client, input) =>
    (await client.must('createPost', { input: { publish: true, ...input } }, 'post { id }')).post;
  const edit = ({ id }, input) => writer.must('updatePost', { id, input });
  const copyOf = async ({ id }) =>
    (await writer.must('createWorkingCopy', { postId: id }, 'post { id }')).post;

  const tides = await create(editor, {
    title: 'Reading the tides',
    slug: 'tides',
    content: [
      '## High water',
      `The rule of twelfths gives the height.[^1] See [the table](${uploads.document}).`,
      `![Boats at the quay](${uploads.photo}) ![A beacon](${uploads.animation})`,
      `<video src="${uploads.video}" controls></video> <audio src="${uploads.audio}" controls></audio>`,
      '> [!NOTE]\n> Wind changes it.',
      '```js\nconst range = high - low;\n```',
      '$$h = r / 12$$',
      '[^1]: Roughly.',
    ].join('\n\n'),
    customExcerpt: 'How high the water comes.',
    coverImage: { url: uploads.photo, alt: 'Low water', caption: 'The quay in March' },
    authorId: writer.id,
    coauthorIds: [editor.id],
    featured: true,
    tags: ['Tides', 'Ebb'],
    categoryIds: [tags.coast.id],
    customFields: [
      { name: 'layout', value: 'wide' },
      { name: 'table', value: uploads.document },
    ],
    customSeo: {
      title: 'Tides explained',
      description: 'A short guide.',
      canonicalUrl: 'https://first.example/tides',
      image: { url: uploads.card, alt: 'A chart' },
      noIndex: true,
    },
  });
  // Each change of its date or slug leaves a former address.
  for (const at of ['2020-03-01T09:00:00Z', '2021-03-01T09:00:00Z']) {
    await writer.must('publishPost', { ...tides, at });
  }
  await edit(tides, { slug: 'reading-the-tides', title: 'Reading the tide' });
  await writer.must('restorePostRevision', { ...tides, version: 1 });
  const { tag: ebb } = await editor.query('{ tag(slug: "ebb") { id } }');
  await editor.must('mergeTags', { ids: [ebb.id], into: tags.weather.id });
  const scheduledCopy = await copyOf(tides);
  await edit(scheduledCopy, { slug: 'tides-again', content: 'A new text.', tags: ['Planned'] });
  await writer.must('publishPost', { ...scheduledCopy, at: FAR_FUTURE });

  const repeatedPost = {
    ...{ title: 'Häuser am Hafen', content: 'Die Häuser stehen im Nebel.', customLanguage: 'de' },
    ...{ coverImage: { url: uploads.photo }, publish: true, idempotencyKey: 'first-try' },
  };
  const houses = await create(writer, repeatedPost);
  // This copy is older than its original, so publishing it is a conflict.
  const outdatedCopy = await copyOf(houses);
  await edit(outdatedCopy, { content: 'Die Häuser sind alt.', autosave: true });
  await edit(houses, { tags: ['Weather'] });

  const about = await create(editor, {
    ...{ kind: 'PAGE', title: 'About', format: 'HTML', commentsOpen: false },
    content: '<p>Notes from a lighthouse. 灯台の日記。</p>',
    coverImage: { url: 'https://pictures.example/pier.jpg', alt: '' },
  });
  const draft = await create(writer, { title: 'Knots', content: 'To do.', publish: false });
  await edit(draft, { content: 'The bowline.', autosave: true });
  const scheduled = await create(writer, { title: 'Next year', content: 'Soon.', publish: false });
  await writer.must('publishPost', { ...scheduled, at: FAR_FUTURE });
  const withdrawn = await create(writer, { title: 'Withdrawn', content: 'It was public.' });
  await writer.must('unpublishPost', withdrawn);
  await edit(withdrawn, { slug: 'private-name' });
  const trashed = await create(writer, { title: 'Trashed', content: 'It is in the trash.' });
  await writer.must('addComment', { input: { postId: trashed.id, content: 'Hidden with it.' } });
  await writer.must('trashPost', trashed);

  const preview = await writer.must('createPreviewToken', { postId: draft.id }, 'token');
  const secrets = {
    preview: { token: preview.token, postId: draft.id },
    repeatedPost: { token: writer.token, input: repeatedPost, postId: houses.id },
    outdatedCopyId: outdatedCopy.id,
  };
  return { posts: { tides, houses, about, draft }, tags, secrets };
}

async function addTags(editor, uploads) {
  const create = async (input) => (await editor.must('createTag', { input }, 'tag { id }')).tag;
  const image = { url: uploads.photo, caption: 'The sea' };
  const sea = await create({ name: 'Sea', taxonomy: 'CATEGORY', description: 'Salt water', image });
  const coast = await create({ name: 'Shore', taxonomy: 'CATEGORY', parentId: sea.id });
  await editor.must('updateTag', { ...coast, input: { name: 'Coast', slug: 'coast' } });
  const weather = await create({ name: 'Weather' });
  const unused = await create({ name: 'Unused' });
  return { sea, coast, weather, unused };
}
