CREATE TABLE "job_queues" (
	"name" text PRIMARY KEY NOT NULL,
	"worker" uuid,
	"leased_until" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"paused_until" timestamp (3) with time zone
);
--> statement-breakpoint
CREATE TABLE "queued_jobs" (
	"id" uuid PRIMARY KEY DEFAULT gen_random_uuid() NOT NULL,
	"queue" text NOT NULL,
	"arrival" bigint GENERATED ALWAYS AS IDENTITY (sequence name "queued_jobs_arrival_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"payload" jsonb NOT NULL,
	"attempts" integer DEFAULT 0 NOT NULL,
	"created_at" timestamp (3) with time zone DEFAULT now() NOT NULL,
	"run_at" timestamp (3) with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
ALTER TABLE "queued_jobs" ADD CONSTRAINT "queued_jobs_queue_job_queues_name_fk" FOREIGN KEY ("queue") REFERENCES "public"."job_queues"("name") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "queued_jobs_due" ON "queued_jobs" USING btree ("queue","run_at","arrival");--> statement-breakpoint
-- Each receiver gets a queue. A waiting delivery keeps its id, from which its webhook-id header is made.
INSERT INTO "job_queues" ("name", "leased_until")
SELECT 'webhooks/' || "id", "leased_until" FROM "webhook_receivers";--> statement-breakpoint
INSERT INTO "queued_jobs" ("id", "queue", "payload", "attempts", "created_at", "run_at")
SELECT "id", 'webhooks/' || "receiver_id", jsonb_build_object('body', "body"), "attempts", "created_at", "next_attempt_at"
FROM "webhook_deliveries" ORDER BY "event_number";--> statement-breakpoint
DROP TABLE "webhook_deliveries" CASCADE;--> statement-breakpoint
ALTER TABLE "webhook_receivers" DROP COLUMN "sender";--> statement-breakpoint
ALTER TABLE "webhook_receivers" RENAME COLUMN "leased_until" TO "used_at";
