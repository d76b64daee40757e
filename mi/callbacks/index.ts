export type {
  MI_CALLBACK_FUNC,
  MI_CALLBACK_HANDLE,
  MI_CALLBACK_STATUS,
  MI_EVENT_TYPE,
  MI_TRANSITION_DESC,
  MI_TRANSITION_TYPE,
} from './callback';
export * from './constants';
export * from './registration';
