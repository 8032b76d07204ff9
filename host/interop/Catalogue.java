import com.ibm.as400.access.*;
import java.text.SimpleDateFormat;
import java.util.Date;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.TimeZone;

/**
 * Prints what JTOpen's classes say about a system, as lines of a format, a field and a value.
 *
 * <p>Each table pairs the name of a field in the catalogue with JTOpen's constant or getter for
 * it. After a star comes the factor that undoes JTOpen's scaling.
 */
final class Catalogue {
    private static final String[][] JOB = {
        {"JOBI0150", """
            run_priority=RUN_PRIORITY time_slice=TIME_SLICE default_wait=DEFAULT_WAIT_TIME
            purge=ELIGIBLE_FOR_PURGE time_slice_end_pool=TIME_SLICE_END_POOL
            processing_unit_time_used=CPU_TIME_USED system_pool_identifier=SYSTEM_POOL_ID
            maximum_processing_unit_time=MAX_CPU_TIME temporary_storage_used=TEMP_STORAGE_USED
            maximum_temporary_storage=MAX_TEMP_STORAGE thread_count=THREAD_COUNT maximum_threads=MAX_THREADS
            temporary_storage_used_in_megabytes=TEMP_STORAGE_USED_LARGE
            maximum_temporary_storage_in_megabytes=MAX_TEMP_STORAGE_LARGE
            processing_unit_time_used_total=CPU_TIME_USED_LARGE"""},
        {"JOBI0200", """
            number_of_auxiliary_io_requests=AUXILIARY_IO_REQUESTS run_priority=RUN_PRIORITY
            system_pool_identifier=SYSTEM_POOL_ID processing_unit_time_used=CPU_TIME_USED
            number_of_interactive_transactions=INTERACTIVE_TRANSACTIONS response_time_total=TOTAL_RESPONSE_TIME
            function_type=FUNCTION_TYPE function_name=FUNCTION_NAME active_job_status=ACTIVE_JOB_STATUS
            current_system_pool_identifier=CURRENT_SYSTEM_POOL_ID thread_count=THREAD_COUNT
            number_of_auxiliary_io_requests_total=AUXILIARY_IO_REQUESTS_LARGE
            processing_unit_time_used_for_database=CPU_TIME_USED_FOR_DATABASE
            active_job_status_for_jobs_ending=ACTIVE_JOB_STATUS_FOR_JOBS_ENDING
            memory_pool_name=MEMORY_POOL message_reply=MESSAGE_REPLY"""},
        {"JOBI0300", """
            job_queue=JOB_QUEUE job_queue_priority=JOB_QUEUE_PRIORITY output_queue=OUTPUT_QUEUE
            output_queue_priority=OUTPUT_QUEUE_PRIORITY printer_device_name=PRINTER_DEVICE_NAME
            submitters_job_name=SUBMITTED_BY_JOB_NAME submitters_user_name=SUBMITTED_BY_USER
            submitters_job_number=SUBMITTED_BY_JOB_NUMBER status_of_job_on_the_job_queue=JOB_QUEUE_STATUS
            date_and_time_job_was_put_on_this_job_queue=JOB_QUEUE_DATE job_date=JOB_DATE"""},
        {"JOBI0400", """
            date_and_time_job_entered_system=DATE_ENTERED_SYSTEM date_and_time_job_became_active=DATE_STARTED
            job_name=JOB_NAME user_name=USER_NAME job_number=JOB_NUMBER job_status=JOB_STATUS
            job_type=JOB_TYPE job_subtype=JOB_SUBTYPE internal_job_identifier=INTERNAL_JOB_IDENTIFIER
            job_accounting_code=ACCOUNTING_CODE job_description=JOB_DESCRIPTION mode_name=MODE
            inquiry_message_reply=INQUIRY_MESSAGE_REPLY logging_of_cl_programs=LOG_CL_PROGRAMS
            break_message_handling=BREAK_MESSAGE_HANDLING status_message_handling=STATUS_MESSAGE_HANDLING
            device_recovery_action=DEVICE_RECOVERY_ACTION ddm_conversation_handling=KEEP_DDM_CONNECTIONS_ACTIVE
            date_separator=DATE_SEPARATOR date_format=DATE_FORMAT print_text=PRINT_TEXT
            submitters_job_name=SUBMITTED_BY_JOB_NAME submitters_user_name=SUBMITTED_BY_USER
            submitters_job_number=SUBMITTED_BY_JOB_NUMBER time_separator=TIME_SEPARATOR
            coded_character_set_id=CCSID print_key_format=PRINT_KEY_FORMAT sort_sequence=SORT_SEQUENCE_TABLE
            language_id=LANGUAGE_ID country_or_region_id=COUNTRY_ID completion_status=COMPLETION_STATUS
            signed_on_job=SIGNED_ON_JOB job_switches=JOB_SWITCHES job_message_queue_full_action=MESSAGE_QUEUE_ACTION
            job_message_queue_maximum_size=MESSAGE_QUEUE_MAX_SIZE default_coded_character_set_identifier=DEFAULT_CCSID
            routing_data=ROUTING_DATA decimal_format=DECIMAL_FORMAT character_identifier_control=CHARACTER_ID_CONTROL
            server_type=SERVER_TYPE allow_multiple_threads=ALLOW_MULTIPLE_THREADS job_log_pending=JOB_LOG_PENDING
            job_end_reason=JOB_END_REASON job_type_enhanced=JOB_TYPE_ENHANCED date_and_time_job_ended=DATE_ENDED
            spooled_file_action=SPOOLED_FILE_ACTION job_log_output=JOB_LOG_OUTPUT"""},
        {"JOBI0500", """
            end_severity=END_SEVERITY logging_severity=LOGGING_SEVERITY logging_level=LOGGING_LEVEL
            logging_text=LOGGING_TEXT"""},
        {"JOBI0600", """
            current_user_profile=CURRENT_USER job_switches=JOB_SWITCHES end_status=CONTROLLED_END_REQUESTED
            subsystem_description=SUBSYSTEM dbcs_capable=DBCS_CAPABLE product_return_code=PRODUCT_RETURN_CODE
            user_return_code=USER_RETURN_CODE program_return_code=PROGRAM_RETURN_CODE
            special_environment=SPECIAL_ENVIRONMENT job_user_identity=JOB_USER_IDENTITY
            job_user_identity_setting=JOB_USER_IDENTITY_SETTING client_ip_address=CLIENT_IP_ADDRESS"""},
        {"JOBI0700", """
            system_library_list=getSystemLibraryList product_libraries=getProductLibraries
            current_library=getCurrentLibrary user_library_list=getUserLibraryList"""},
    };

    /** They all have the values of OBJD0400, which starts with the others. */
    private static final String[][] OBJECT = {
        {"OBJD0100", """
            object_owner=OWNER object_asp_number=OBJECT_ASP_NUMBER object_domain=DOMAIN
            creation_date_and_time=CREATION_DATE object_change_date_and_time=CHANGE_DATE"""},
        {"OBJD0200", "text_description=TEXT_DESCRIPTION extended_object_attribute=EXTENDED_ATTRIBUTE"},
        {"OBJD0300", """
            creators_user_profile=CREATOR_USER_PROFILE source_file_updated_date_and_time=SOURCE_FILE_UPDATED_DATE
            object_saved_date_and_time=SAVE_DATE object_restored_date_and_time=RESTORE_DATE
            system_where_object_was_created=CREATOR_SYSTEM reset_date=RESET_DATE
            save_sequence_number=SAVE_SEQUENCE_NUMBER storage=STORAGE_STATUS save_command=SAVE_COMMAND
            save_volume_id=SAVE_VOLUME_ID save_device=SAVE_DEVICE save_file=SAVE_FILE save_label=SAVE_LABEL
            system_level=SYSTEM_LEVEL object_level=OBJECT_LEVEL user_changed=USER_CHANGED
            program_temporary_fix=PTF authorized_program_analysis_report=APAR"""},
        {"OBJD0400", """
            days_used_count=DAYS_USED last_used_date=LAST_USED_DATE usage_information_updated=USAGE_INFO_UPDATED
            object_compression_status=COMPRESSION allow_change_by_program=ALLOW_CHANGE_BY_PROGRAM
            changed_by_program=CHANGED_BY_PROGRAM user_defined_attribute=USER_DEFINED_ATTRIBUTE
            object_overflowed_asp_indicator=OVERFLOWED_ASP save_active_date_and_time=SAVE_ACTIVE_DATE
            object_auditing_value=AUDITING primary_group=PRIMARY_GROUP journal_status=JOURNAL_STATUS
            journal=JOURNAL journal_images=JOURNAL_IMAGES
            journal_start_date_and_time=JOURNAL_START_DATE digitally_signed=DIGITALLY_SIGNED
            library_asp_number=LIBRARY_ASP_NUMBER object_asp_device_name=OBJECT_ASP_DEVICE_NAME
            library_asp_device_name=LIBRARY_ASP_DEVICE_NAME
            digitally_signed_by_system_trusted_source=DIGITALLY_SIGNED_TRUSTED
            digitally_signed_more_than_once=DIGITALLY_SIGNED_MULTIPLE"""},
    };

    private static final String USER = """
        user_profile_name=getUserProfileName previous_sign_on_date_and_time=getPreviousSignedOnDate
        sign_on_attempts_not_valid=getSignedOnAttemptsNotValid status=getStatus
        password_change_date=getPasswordLastChangedDate no_password_indicator=isNoPassword
        password_expiration_interval=getPasswordExpirationInterval date_password_expires=getPasswordExpireDate
        days_until_password_expires=getDaysUntilPasswordExpire set_password_to_expire=isPasswordSetExpire
        user_class_name=getUserClassName group_profile_name=getGroupProfileName owner=getOwner
        group_authority=getGroupAuthority assistance_level=getAssistanceLevel
        current_library_name=getCurrentLibraryName initial_menu=getInitialMenu initial_program=getInitialProgram
        limit_capabilities=getLimitCapabilities text_description=getDescription
        display_sign_on_information=getDisplaySignOnInformation limit_device_sessions=getLimitDeviceSessions
        keyboard_buffering=getKeyboardBuffering maximum_allowed_storage=getMaximumStorageAllowed
        storage_used=getStorageUsed highest_scheduling_priority=getHighestSchedulingPriority
        job_description=getJobDescription accounting_code=getAccountingCode message_queue=getMessageQueue
        message_queue_delivery_method=getMessageQueueDeliveryMethod message_queue_severity=getMessageQueueSeverity
        output_queue=getOutputQueue print_device=getPrintDevice special_environment=getSpecialEnvironment
        attention_key_handling_program=getAttentionKeyHandlingProgram language_id=getLanguageID
        country_or_region_id=getCountryID character_code_set_id=getCCSID sort_sequence_table=getSortSequenceTable
        object_auditing_value=getObjectAuditingValue group_authority_type=getGroupAuthorityType
        user_id_number=getUserID group_id_number=getGroupID group_member_indicator=isGroupHasMember
        digital_certificate_indicator=isWithDigitalCertificates character_identifier_control=getCHRIDControl
        local_password_management=isLocalPasswordManagement block_password_change=getPasswordChangeBlock
        user_entitlement_required=isUserEntitlementRequired user_expiration_interval=getUserExpirationInterval
        user_expiration_date=getUserExpirationDate user_expiration_action=getUserExpirationAction
        supplemental_groups=getSupplementalGroups home_directory.path=getHomeDirectory
        user_option_names=getUserOptions locale_job_attribute_names=getLocaleJobAttributes locale=getLocalePathName""";

    private static final String MESSAGE = """
        message_id=getID message_severity=getSeverity default_reply=getDefaultReply
        message=getText message_help=getHelp message_creation_date=getCreateDate
        message_modification_date=getModificationDate""";

    private static final String[][] STATUS = {
        {"SSTS0100", """
            users_currently_signed_on=getUsersCurrentSignedOn users_temporarily_signed_off=getUsersTemporarilySignedOff
            users_suspended_by_system_request=getUsersSuspendedBySystemRequest
            users_suspended_by_group_jobs=getUsersSuspendedByGroupJobs
            users_signed_off_with_printer_output_waiting_to_print=getUsersSignedOffWithPrinterOutputWaitingToPrint
            batch_jobs_waiting_for_messages=getBatchJobsWaitingForMessage batch_jobs_running=getBatchJobsRunning
            batch_jobs_held_while_running=getBatchJobsHeldWhileRunning batch_jobs_ending=getBatchJobsEnding
            batch_jobs_waiting_to_run_or_already_scheduled=getBatchJobsWaitingToRunOrAlreadyScheduled
            batch_jobs_held_on_a_job_queue=getBatchJobsHeldOnJobQueue
            batch_jobs_on_a_held_job_queue=getBatchJobsOnAHeldJobQueue
            batch_jobs_on_an_unassigned_job_queue=getBatchJobsOnUnassignedJobQueue
            batch_jobs_ended_with_printer_output_waiting_to_print=getBatchJobsEndedWithPrinterOutputWaitingToPrint
            system_name=getSystemName current_date_and_time=getDateAndTimeStatusGathered"""},
        {"SSTS0200", """
            restricted_state_flag=getRestrictedStateFlag percent_processing_unit_used=getPercentProcessingUnitUsed*10
            jobs_in_system=getJobsInSystem percent_permanent_addresses=getPercentPermanentAddresses*1000
            percent_temporary_addresses=getPercentTemporaryAddresses*1000 system_asp=getSystemASP
            percent_system_asp_used=getPercentSystemASPUsed*10000 total_auxiliary_storage=getTotalAuxiliaryStorage
            current_unprotected_storage_used=getCurrentUnprotectedStorageUsed
            maximum_unprotected_storage_used=getMaximumUnprotectedStorageUsed
            percent_db_capability=getPercentDBCapability*10 number_of_partitions=getNumberOfPartitions
            partition_identifier=getPartitionIdentifier current_processing_capacity=getCurrentProcessingCapacity*100
            processor_sharing_attribute=getProcessorSharingAttribute number_of_processors=getNumberOfProcessors
            active_jobs_in_system=getActiveJobsInSystem active_threads_in_system=getActiveThreadsInSystem
            maximum_jobs_in_system=getMaximumJobsInSystem
            percent_temporary_256mb_segments_used=getPercentTemporary256MBSegmentsUsed*1000
            percent_temporary_4gb_segments_used=getPercentTemporary4GBSegmentsUsed*1000
            percent_permanent_256mb_segments_used=getPercentPermanent256MBSegmentsUsed*1000
            percent_permanent_4gb_segments_used=getPercentPermanent4GBSegmentsUsed*1000
            percent_current_interactive_performance=getPercentCurrentInteractivePerformance*1
            percent_uncapped_cpu_capacity_used=getPercentUncappedCPUCapacityUsed*10
            percent_shared_processor_pool_used=getPercentSharedProcessorPoolUsed*10
            main_storage_size_long=getMainStorageSize"""},
    };

    private Catalogue() {}

    static void read(AS400 system) throws Exception {
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        // A new object for each table, so that no value is left from another format.
        for (String[] table : JOB) {
            print(table[0], new Job(system, "PAYROLL", "ANN", "123456"), table[1]);
        }
        for (String[] table : OBJECT) {
            print(table[0], new ObjectDescription(system, "MYLIB", "ORDERS", "JOBD"), table[1]);
        }
        print("USRI0300", new User(system, "ANN"), USER);
        MessageFile messages = new MessageFile(system, "/QSYS.LIB/MYLIB.LIB/MESSAGES.MSGF");
        print("RTVM0400", messages.getMessage("USR0001"), MESSAGE);
        print("RTVM0400", messages.getMessage("USR0001", "A1042"), "replaced=getText");
        for (String[] table : STATUS) {
            print(table[0], new SystemStatus(system), table[1]);
        }
        int index = 0;
        for (Enumeration<?> pools = new SystemStatus(system).getSystemPools(); pools.hasMoreElements(); index++) {
            print("SSTS0300", pools.nextElement(), "pools[" + index + "].system_pool=getIdentifier");
        }
        for (String name : new String[] {"QCCSID", "QSECURITY", "QUSRLIBL", "QDATETIME"}) {
            print("QWCRSVAL", new SystemValue(system, name), name + "=getValue");
        }
        JobList jobs = new JobList(system);
        index = 0;
        for (Enumeration<?> each = jobs.getJobs(); each.hasMoreElements(); index++) {
            Job job = (Job) each.nextElement();
            String all = job.getName() + job.getUser() + job.getNumber() + job.getStatus() + job.getType();
            System.out.println("OLJB0200\t" + index + "\t" + all + job.getSubtype());
        }
        jobs.close();
    }

    private static void print(String format, Object subject, String table) throws Exception {
        for (String pair : table.split("\\s+")) {
            String[] parts = pair.split("[=*]");
            Class<?> type = subject.getClass();
            Object value = Character.isUpperCase(parts[1].charAt(0))
                    ? type.getMethod("getValue", int.class).invoke(subject, type.getField(parts[1]).getInt(null))
                    : type.getMethod(parts[1]).invoke(subject);
            if (parts.length > 2) {
                value = Math.round(((Number) value).doubleValue() * Integer.parseInt(parts[2]));
            }
            System.out.println(format + "\t" + parts[0] + "\t" + shown(value));
        }
    }

    /** A path in the library system is shown as the APIs have it: the name, then the library. */
    private static String shown(Object value) {
        if (value instanceof Date date) {
            return new SimpleDateFormat("yyyy-MM-dd'T'HH:mm:ss").format(date);
        } else if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        } else if (value instanceof String[] texts) {
            return String.join(" ", texts);
        }
        return String.valueOf(value).replaceAll("^/QSYS\\.LIB/(\\w+)\\.LIB/(\\w+)\\.\\w+$", "$2 $1");
    }
}
