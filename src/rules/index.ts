import noLeakedRegistration from './no-leaked-registration';
import noMismatchedRemoval from './no-mismatched-removal';
import noPriorityMismatch from './no-priority-mismatch';
import noReentrantDispatch from './no-reentrant-dispatch';
import noStringCallback from './no-string-callback';
import noUnremovableCallback from './no-unremovable-callback';
import preferHandleRemoval from './prefer-handle-removal';
import requireFilterReturn from './require-filter-return';
import validAcceptedArgs from './valid-accepted-args';
import validHookCall from './valid-hook-call';

export const rules = {
  'no-leaked-registration': noLeakedRegistration,
  'no-mismatched-removal': noMismatchedRemoval,
  'no-priority-mismatch': noPriorityMismatch,
  'no-reentrant-dispatch': noReentrantDispatch,
  'no-string-callback': noStringCallback,
  'no-unremovable-callback': noUnremovableCallback,
  'prefer-handle-removal': preferHandleRemoval,
  'require-filter-return': requireFilterReturn,
  'valid-accepted-args': validAcceptedArgs,
  'valid-hook-call': validHookCall,
};
