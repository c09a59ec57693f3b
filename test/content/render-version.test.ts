import { hash } from 'node:crypto';
import { expect, test } from 'vitest';
import { COMMENT_RENDERER_VERSION } from '../../src/content/render-settings.ts';
import { comment, markdown } from './rendering.ts';

const SOURCE = `## Running foxes {#start}

> [!NOTE]
> List<String>, C# and **注意：**请先
> 备份。[^1] www.example.org $$\\frac{a}{b}$$

\`\`\`js{1}
if (a < b) go('c');
\`\`\`

<iframe src="https://www.youtube.com/embed/a"></iframe>

| a |
| -: |

[^1]: کتاب`;

// If this fails, the renderer's output has changed. Raise its version in render-settings.ts if the
// old output was released, and then update the digest.
test('the output is that of the version that is stored with it', () => {
  const digest = (value) => hash('sha256', JSON.stringify(value)).slice(0, 12);
  const { renderVersion, ...post } = markdown(SOURCE);
  expect({
    [`post ${renderVersion.slice(0, 8)}`]: digest(post),
    [`comment ${COMMENT_RENDERER_VERSION}`]: digest(comment(SOURCE)),
  }).toMatchInlineSnapshot(`
    {
      "comment 1": "c31a9d93d90f",
      "post 58b2c197": "d85997be77c2",
    }
  `);
});
