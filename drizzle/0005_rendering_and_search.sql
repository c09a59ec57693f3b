ALTER TABLE "comments" ADD COLUMN "render_version" smallint DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE "post_html" ADD COLUMN "highlighted_html" text;--> statement-breakpoint
ALTER TABLE "post_html" ADD COLUMN "headings" text DEFAULT '[]' NOT NULL;--> statement-breakpoint
ALTER TABLE "post_html" ADD COLUMN "render_version" text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE "posts" ADD COLUMN "word_count" integer DEFAULT 0 NOT NULL;--> statement-breakpoint
CREATE INDEX "comments_to_render" ON "comments" USING btree ("id") WHERE render_version < 1;--> statement-breakpoint
CREATE INDEX "posts_published" ON "posts" USING btree ("sort_date","id") WHERE "posts"."status" = 'PUBLISHED';--> statement-breakpoint
CREATE INDEX "passages_of_heads" ON "passages" USING gin ("vector") WHERE "passages"."position" < 0;