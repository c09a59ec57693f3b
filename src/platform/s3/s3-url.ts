import { ExplainedError } from '../../domain/errors.ts';
import { isWebUrl, percentDecode } from '../../domain/web-url.ts';

export interface S3Key {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
}

/** A folder in a bucket, and how to reach it. */
export interface S3Setting {
  readonly bucket: string;
  /** Empty, or ending in a slash. */
  readonly prefix: string;
  /** Absent for Amazon's own service. */
  readonly endpoint?: string;
  readonly region: string;
  /** Absent if the URL has none. The key of the `AWS_*` variables is then used. */
  readonly key?: S3Key;
}

export interface AwsVariables {
  readonly AWS_ACCESS_KEY_ID?: string;
  readonly AWS_SECRET_ACCESS_KEY?: string;
  readonly AWS_SESSION_TOKEN?: string;
  readonly AWS_REGION?: string;
  readonly AWS_DEFAULT_REGION?: string;
  readonly AWS_ENDPOINT_URL_S3?: string;
  readonly AWS_ENDPOINT_URL?: string;
}

// `URL` is not used, because a secret key often has a slash, and people paste it as it is.
const S3_URL = /^s3:\/\/(?:([^:@/?]+):([^?]+)@)?(\w[\w.-]*)(\/[^?#@]*)?(?:\?(.*))?$/;
const PREFIX = /^(?:(?!\.\.?\/)[\w.-]+\/)*$/;

/** Throws an `ExplainedError` that starts with `label`, and never quotes the URL. */
export function parseS3Url(label: string, url: string, variables: AwsVariables): S3Setting {
  const refuse = (rule: string) => new ExplainedError(`${label} must ${rule}.`);
  const [, keyId, secret, bucket, path = '', query] = S3_URL.exec(url) ?? [];
  if (!bucket) {
    throw refuse(
      'be database, or a URL like s3://KEY:SECRET@BUCKET/PREFIX?endpoint=https://s3.example.com&region=auto',
    );
  }
  const prefix = `${path}/`.replace(/\/+/g, '/').slice(1);
  if (!PREFIX.test(prefix))
    throw refuse('have a prefix of only letters, digits, slashes and . _ -');

  const given = Object.fromEntries(new URLSearchParams(query));
  if (Object.keys(given).some((name) => name !== 'endpoint' && name !== 'region')) {
    throw refuse('have no parameter but endpoint and region');
  }
  const endpoint = given.endpoint || (variables.AWS_ENDPOINT_URL_S3 ?? variables.AWS_ENDPOINT_URL);
  if (endpoint !== undefined && (!isWebUrl(endpoint) || /[?#@]/.test(endpoint))) {
    throw refuse('have an endpoint like https://s3.example.com, there or in AWS_ENDPOINT_URL');
  }
  const region =
    given.region || (variables.AWS_REGION ?? variables.AWS_DEFAULT_REGION ?? 'us-east-1');
  if (!/^[\w-]+$/.test(region))
    throw refuse('have a region like eu-west-1, there or in AWS_REGION');

  const key =
    keyId && secret
      ? { accessKeyId: percentDecode(keyId), secretAccessKey: percentDecode(secret) }
      : undefined;
  if (!key && !keyOfVariables(variables)) {
    throw refuse(
      'have KEY:SECRET@ before the bucket, unless AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY are set',
    );
  }
  return {
    bucket,
    prefix,
    endpoint: endpoint && new URL(endpoint).href.replace(/\/+$/, ''),
    region,
    key,
  };
}

export function keyOfVariables(variables: AwsVariables): S3Key | undefined {
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = variables;
  if (!accessKeyId || !secretAccessKey) return undefined;
  return { accessKeyId, secretAccessKey, sessionToken: variables.AWS_SESSION_TOKEN };
}

/** Identifies the folder. It has no secret, so it can be stored and shown. */
export function locationOf({ bucket, prefix, endpoint }: S3Setting): string {
  return `s3://${bucket}/${prefix}${endpoint ? `?endpoint=${endpoint}` : ''}`;
}
