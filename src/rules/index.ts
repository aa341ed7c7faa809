import noDeprecatedHook from './no-deprecated-hook';
import noHookKindMismatch from './no-hook-kind-mismatch';
import noLeakedRegistration from './no-leaked-registration';
import noMismatchedRemoval from './no-mismatched-removal';
import noMistimedHookCall from './no-mistimed-hook-call';
import noPriorityMismatch from './no-priority-mismatch';
import noReentrantDispatch from './no-reentrant-dispatch';
import noStringCallback from './no-string-callback';
import noUnknownHook from './no-unknown-hook';
import noUnremovableCallback from './no-unremovable-callback';
import noUnsafeSelfRemoval from './no-unsafe-self-removal';
import preferHandleRemoval from './prefer-handle-removal';
import requireFilterReturn from './require-filter-return';
import validAcceptedArgs from './valid-accepted-args';
import validHookCall from './valid-hook-call';

export const rules = {
  'no-deprecated-hook': noDeprecatedHook,
  'no-hook-kind-mismatch': noHookKindMismatch,
  'no-leaked-registration': noLeakedRegistration,
  'no-mismatched-removal': noMismatchedRemoval,
  'no-mistimed-hook-call': noMistimedHookCall,
  'no-priority-mismatch': noPriorityMismatch,
  'no-reentrant-dispatch': noReentrantDispatch,
  'no-string-callback': noStringCallback,
  'no-unknown-hook': noUnknownHook,
  'no-unremovable-callback': noUnremovableCallback,
  'no-unsafe-self-removal': noUnsafeSelfRemoval,
  'prefer-handle-removal': preferHandleRemoval,
  'require-filter-return': requireFilterReturn,
  'valid-accepted-args': validAcceptedArgs,
  'valid-hook-call': validHookCall,
};
