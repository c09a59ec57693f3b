ALTER TABLE "posts" ADD COLUMN "last_public_slug" text COLLATE "C";--> statement-breakpoint
ALTER TABLE "preview_tokens" ADD COLUMN "maker_id" integer;--> statement-breakpoint
ALTER TABLE "preview_tokens" ADD CONSTRAINT "preview_tokens_maker_id_authors_id_fk" FOREIGN KEY ("maker_id") REFERENCES "public"."authors"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
-- For a post that was unpublished earlier, the slug is known if it never had another, or if the event is still there.
UPDATE "posts" SET "last_public_slug" = "slug"
WHERE "former_published_at" IS NOT NULL
	AND NOT EXISTS (SELECT FROM "post_slugs" WHERE "post_id" = "posts"."id" AND "post_slugs"."slug" <> "posts"."slug");--> statement-breakpoint
UPDATE "posts" SET "last_public_slug" = "unpublished"."slug"
FROM (
	SELECT DISTINCT ON (1) ("data" #>> '{post,id}')::integer AS "id", "data" #>> '{post,slug}' AS "slug"
	FROM "events" WHERE "data" ->> 'type' = 'post.unpublished' ORDER BY 1, "number" DESC
) "unpublished"
WHERE "posts"."id" = "unpublished"."id" AND "former_published_at" IS NOT NULL;
