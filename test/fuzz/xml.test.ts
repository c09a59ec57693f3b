import fc from 'fast-check';
import { test } from 'vitest';
import { WXR } from '../../src/import-export/wordpress/wxr.ts';
import { disqus, is, post, replyTo, thread } from '../import-export/disqus/disqus-fixture.ts';
import {
  attachment,
  cdata,
  comment,
  item,
  meta,
  user,
  wxr,
} from '../import-export/wordpress/wxr-fixture.ts';
import { tempFolder } from '../support/cleanup.ts';
import { fuzz, UNTIMED } from './fuzz.ts';
import { mutated, oneOf, repeated, saved, weighted } from './mutations.ts';
import { fixture, SAMPLE_POSTS, stringsInTests } from './seeds.ts';

const XML_WORDS = [
  ...['<![CDATA[', ']]>', '<!--', '-->', '<?', '?>', '</', '/>', '<a', '<br />', ' a="b"', '&amp;'],
  ...['<item>', '</item>', '<wp:comment>', '</wp:comment>', '<title>', '</title>', '</channel>'],
  ...['<post>', '</post>', '<author>', '</author>', '<rss>', '<!DOCTYPE a [<!ENTITY b "c">]>'],
  ...['<?xml version="1.0" encoding="Shift_JIS"?>', '\nWarning: Old in /a.php on line 7\n'],
];
const BODY_WORDS = [
  ...['[caption]', '[/caption]', '[code]', '[/code]', '[gallery ids="2,3"]', '[embed]', '[audio '],
  ...['<!-- wp:block {"ref":5} /-->', '<!-- wp:html -->', '<!-- /wp:html -->', '<!-- wp:', '-->'],
  ...[
    '<!--more',
    '<p>',
    '</p>',
    '<pre>',
    '</pre>',
    '<br>',
    '<a href="',
    '<img src=a ',
    ' srcset="',
  ],
  ...['https://', 'https://youtu.be/abcdefghijk', 'https://youtube.com/watch?', '<a', '<!--'],
];

const bodySeeds = oneOf([
  ...stringsInTests('import-export/wordpress/body', 'import-export/source/paragraphs'),
  ...stringsInTests('content/absolute-addresses'),
]);
const bodies = mutated(bodySeeds, BODY_WORDS);
const dates = mutated(oneOf(stringsInTests('import-export/source/dates')), [
  'T',
  'Z',
  ' pm',
  '+01:00',
]);
const addresses = mutated(fc.constant('https://sea.example/2020/a%20b/?p=1'), ['//', '../', '@']);
/** Usually picks `plain`, so that most files have one odd field and are otherwise valid. */
const sometimes = (plain, odd) => weighted([3, fc.constant(plain)], [1, odd]);
const oddFields = fc.record({
  body: bodies,
  text: sometimes('Tides', bodies),
  date: sometimes('2020-05-06 07:08:09', dates),
  link: sometimes('https://sea.example/a/', addresses),
});
/** A body can include the other fields many times, so their lengths multiply in the output. */
const longFields = fc.record({
  body: repeated([
    '[gallery]',
    '<!-- wp:block {"ref":5} /-->',
    '<!-- wp:footnotes /-->',
    '<a href=a>',
  ]),
  text: repeated(['a', 'b ']),
  date: fc.constant(''),
  link: repeated(['https://sea.example/']),
});
const fields = weighted([50, oddFields], [1, longFields]);

function wordPressFile({ body, ...fields }) {
  const words = fields.text;
  const [text, date, link] = [words, fields.date, fields.link].map(cdata);
  const { key, content, format, createdAt } = SAMPLE_POSTS[0];
  const extras = JSON.stringify({
    key,
    content: content.slice(0, 40),
    format,
    createdAt,
    oldAddresses: [],
  });
  return wxr(
    user({ id: 1, login: 'ada', display_name: text, email: 'ada@sea.example' }),
    item(
      {
        title: text,
        excerpt: text,
        body,
        link,
        creator: 'ada',
        post_name: link,
        post_date_gmt: date,
      },
      `<category domain="post_tag" nicename="sea">${text}</category>`,
      meta('_thumbnail_id', 2),
      meta('footnotes', cdata(JSON.stringify([{ id: 'n1', content: words }]))),
      comment(1, { content: cdata(body), date_gmt: date, approved: 'trash' }),
      comment(2, { parent: 1, user_id: 1, author: text }),
    ),
    attachment(2, 'b.jpg', { post_parent: 1, excerpt: text }),
    item({ post_id: 5, post_type: 'wp_block', body: `${words}<!-- wp:block {"ref":5} /-->` }),
    item({ post_id: 6 }, `<inkgraph:extras>${cdata(extras)}</inkgraph:extras>`),
  );
}

function disqusFile({ body, ...fields }) {
  const [text, date, link] = [fields.text, fields.date, fields.link].map(cdata);
  return disqus(
    thread(1, `<link>${link}</link><title>${text}</title>`),
    thread(2, `<id>${link}</id>`),
    post(10, 1, is('Deleted')),
    post(11, 1, `${replyTo(10)}<message>${cdata(body)}</message><createdAt>${date}</createdAt>`),
    post(12, 2, `${is('Spam')}<author><name>${text}</name><link>${link}</link></author>`),
  );
}

const PLAIN = { body: 'a\n\nb', text: 'Tides', date: '2020-05-06', link: 'https://sea.example/a' };
const wordPressSeeds = [
  wordPressFile(PLAIN),
  ...['wordpress-markup.xml', 'code-languages.xml', 'iframes.xml'].map(fixture),
];
const brokenWordPress = mutated(oneOf(wordPressSeeds), XML_WORDS);
const brokenDisqus = mutated(fc.constant(disqusFile(PLAIN)), XML_WORDS);

test('the XML scanner gives the same result however its input is split', UNTIMED, async () => {
  const shaped = (texts, { description, root, recordDepth, groups }) =>
    fc.record({
      text: texts,
      shape: fc.constant({ description, root, recordDepth, groups: [...groups] }),
      pieceLength: oneOf([1, 7, 100, 65_536]),
    });
  const list = { description: 'a list', root: 'list', recordDepth: 1, groups: ['entry'] };
  const lists = stringsInTests('import-export/source/xml-scanner').filter((text) =>
    text.includes('<list>'),
  );
  const inputs = fc.oneof(
    shaped(brokenWordPress, WXR),
    shaped(brokenDisqus, { ...list, root: 'disqus', groups: ['thread', 'post', 'author'] }),
    shaped(mutated(oneOf(lists), [...XML_WORDS, '<entry>', '</entry>', '</list>']), list),
  );
  await fuzz('xml-scanner', { inputs, count: 400, shares: { read: 0.1, refused: 0.3 } });
});

test.for([
  ['wordpress', fc.oneof(brokenWordPress, fields.map(wordPressFile))],
  ['disqus', fc.oneof(brokenDisqus, fields.map(disqusFile))],
])('a changed %s export is read, or refused clearly', UNTIMED, async ([format, texts]) => {
  const inputs = fc.record({
    files: fc.record({ 'export.xml': saved(texts) }),
    path: fc.constant('export.xml'),
    baseUrl: oneOf([undefined, 'https://old.example/blog/']),
  });
  const settings = { folder: tempFolder(), format };
  await fuzz('reader', { inputs, settings, count: 80, shares: { read: 0.3, refused: 0.15 } });
});
