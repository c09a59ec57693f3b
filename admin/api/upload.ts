import { SERVER_URL } from './addresses.ts';
import { errorOf, type GraphqlResponse } from './client.ts';
import { session } from './session.ts';

export interface Upload {
  readonly url: string;
  readonly fileName: string;
  readonly mediaType: string;
}

interface JsonResponse {
  readonly response: (Upload & GraphqlResponse<never>) | null;
}

/** Adds a file to the library. `onProgress` gets 0 to 1. Rejects with an `ApiError`. */
export function uploadFile(file: File, onProgress: (fraction: number) => void): Promise<Upload> {
  const token = session.get()?.token;
  // Unlike `fetch`, this reports the progress of an upload.
  const http = new XMLHttpRequest();
  http.open('POST', `${SERVER_URL}/media?name=${encodeURIComponent(file.name)}`);
  http.setRequestHeader('authorization', `Bearer ${token}`);
  http.responseType = 'json';
  http.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
  return new Promise((resolve, reject) => {
    http.onloadend = () => {
      const answered: JsonResponse = http;
      if (answered.response && http.status === 201) resolve(answered.response);
      else reject(errorOf(answered.response ?? {}, token));
    };
    http.send(file);
  });
}
